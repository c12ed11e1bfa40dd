/* `stencilpipe inspect`: runs a program, and reports why each pixel of one frame was or was not
 * drawn. The recorder in src/inspect sends the frame; see docs/inspector.md. */
#include <errno.h>
#include <inttypes.h>
#include <poll.h>
#include <sys/wait.h>

#include "tools/inspect/history.h"
#include "tools/inspect/json.h"
#include "tools/inspect/mistakes.h"
#include "tools/inspect/page.h"
#include "tools/inspect/progress.h"
#include "tools/inspect/server.h"
#include "tools/inspect/text.h"
#include "tools/switches.h"

#define DEFAULT_PAGE "report.html"
#define DEFAULT_MEGABYTES 100
#define MOST_MEGABYTES 2000
#define MOST_PIXEL 16383

struct request {
   struct capture_options capture;
   const char *page;
   bool prints_json, quits;
};

/* Reads a number at *text, and moves past it. False if there is none in the range. */
static bool take_number(const char **text, uint32_t least, uint32_t most, uint32_t *number)
{
   if (**text < '0' || **text > '9')
      return false;
   char *end;
   errno = 0;
   unsigned long long value = strtoull(*text, &end, 10);
   *text = end;
   *number = (uint32_t)value;
   return !errno && value >= least && value <= most;
}

static uint32_t read_number(const char *option, const char *text, uint32_t least, uint32_t most)
{
   uint32_t number;
   const char *rest = text;
   if (!take_number(&rest, least, most, &number) || *rest)
      tool_usage_error(&tool_inspect, "%s takes a number from %u to %u, not \"%s\"", option, least,
                       most, text);
   return number;
}

static struct inspect_box read_pixels(const char *text)
{
   uint32_t numbers[4] = {0, 0, 1, 1}, count = 0;
   const char *rest = text;
   bool valid;
   do {
      valid = take_number(&rest, count >= 2, MOST_PIXEL + (count >= 2), &numbers[count]);
      count++;
   } while (valid && count < 4 && *rest == ',' && *++rest);
   if (!valid || *rest || rest[-1] == ',' || count % 2)
      tool_usage_error(&tool_inspect,
                       "--pixel takes X,Y or X,Y,WIDTH,HEIGHT, from 0,0 at the lower left up to "
                       "%d,%d; not \"%s\"",
                       MOST_PIXEL, MOST_PIXEL, text);
   return (struct inspect_box){(int)numbers[0], (int)numbers[1], (int)(numbers[0] + numbers[2]),
                               (int)(numbers[1] + numbers[3])};
}

static enum inspect_frame_end read_frame_end(const char *text)
{
   static const char *const names[] = {"auto", "swap", "finish", "flush", "read", "exit"};
   for (unsigned i = 0; i < ARRAY_SIZE(names); i++) {
      if (strcmp(text, names[i]) == 0)
         return i;
   }
   tool_usage_error(&tool_inspect,
                    "--frame-end takes auto, swap, finish, flush, read or exit, not \"%s\"", text);
}

static void read_options(struct request *request, int argc, char **argv)
{
   enum { FRAME = 1, FRAME_END, PIXEL, JSON, QUIT, FROM, MAX_SIZE, OUTPUT = 'o' };
   static const struct option options[] = {
      {"frame", required_argument, NULL, FRAME},
      {"frame-end", required_argument, NULL, FRAME_END},
      {"output", required_argument, NULL, OUTPUT},
      {"pixel", required_argument, NULL, PIXEL},
      {"json", no_argument, NULL, JSON},
      {"quit", no_argument, NULL, QUIT},
      {"from", required_argument, NULL, FROM},
      {"max-size", required_argument, NULL, MAX_SIZE},
      {0},
   };
   struct capture_options *capture = &request->capture;
   for (int found; (found = tool_next_option_or_switch(&tool_inspect, argc, argv, options)) > 0;) {
      switch (found) {
      case FRAME: capture->settings.frame = read_number("--frame", optarg, 1, INT32_MAX); break;
      case FRAME_END: capture->settings.frame_end = read_frame_end(optarg); break;
      case OUTPUT: request->page = optarg; break;
      case PIXEL: PUSH(&capture->watched, read_pixels(optarg)); break;
      case JSON: request->prints_json = true; break;
      case QUIT: request->quits = true; break;
      case FROM:
         capture->first_command = read_number("--from", optarg, 0, INSPECT_MAX_COMMANDS);
         break;
      default:
         capture->max_page_bytes =
            read_number("--max-size", optarg, 1, MOST_MEGABYTES) * (size_t)1000000;
      }
   }
   if (optind == argc)
      tool_usage_error(&tool_inspect, "a program to inspect is needed");
}

static bool uses_output(const struct request *request)
{
   return request->prints_json || request->capture.watched.count;
}

static _Noreturn void fail_without_frame(const char *name, const struct request *request,
                                         const struct program *program,
                                         struct server_outcome outcome)
{
   char fate[PROGRAM_FATE_BYTES];
   program_fate(program, fate);
   unsigned frames = outcome.most_frames;
   if (!outcome.had_contexts)
      tool_fail("%s %s without making an OpenGL context on this driver", name, fate);
   if (request->capture.settings.frame == 1)
      tool_fail("%s %s without clearing or drawing anything", name, fate);
   tool_fail("%s %s before frame %u: it finished %u frame%s; --frame-end says what ends one", name,
             fate, request->capture.settings.frame, frames, frames == 1 ? "" : "s");
}

/* The recorder has gone, so the process has ended, or is about to. */
static void note_early_end(struct capture *capture, struct program *program)
{
   capture->ended_by = "the end of the process";
   for (double deadline = seconds_now() + 1; !program->has_ended && seconds_now() < deadline;) {
      poll(&(struct pollfd){.fd = program->signals, .events = POLLIN}, 1, 50);
      program_update(program);
   }
   if (program->has_ended && program->status) {
      char fate[PROGRAM_FATE_BYTES];
      program_fate(program, fate);
      capture_notice(capture, "The program %s during this frame, which may be incomplete.", fate);
   }
}

static void print_summary(const struct capture *capture)
{
   size_t counts[INSPECT_COMMAND_KINDS] = {0};
   for (size_t i = 0; i < capture->commands.count; i++)
      counts[capture->commands.data[i].head.kind]++;
   fprintf(stderr, "stencilpipe: frame %u of ", capture->options->settings.frame);
   print_plain(stderr, capture->process);
   fputs(", ended by ", stderr);
   print_plain(stderr, capture->ended_by);
   fprintf(stderr, ": %zu clear%s, %zu draw%s, %" PRIu64 " fragments%s\n", counts[INSPECT_CLEAR],
           counts[INSPECT_CLEAR] == 1 ? "" : "s", counts[INSPECT_DRAW],
           counts[INSPECT_DRAW] == 1 ? "" : "s", capture->fragment_count,
           capture->mistakes.count ? "" : ", none of the usual mistakes");
   mistakes_print(capture, stderr);
   for (size_t i = 0; i < capture->notices.count; i++) {
      fputs("stencilpipe: ", stderr);
      print_plain(stderr, capture->notices.data[i]);
      fputc('\n', stderr);
   }
}

static void report(const struct request *request, const struct capture *capture)
{
   print_summary(capture);
   if (request->prints_json)
      json_print_capture(capture, true, stdout);
   else
      history_print(capture, stdout);
   fflush(stdout);
   if (request->page) {
      size_t size = page_write(capture, request->page);
      progress_hide();
      util_log("wrote %s (%.1f MB)", request->page, (double)size / 1e6);
   }
}

static void see_program_out(const char *name, struct program *program, bool quits)
{
   program_wait(program, quits);
   if (!quits && program->status) {
      char fate[PROGRAM_FATE_BYTES];
      program_fate(program, fate);
      util_log("%s %s", name, fate);
   }
}

static int inspect(int argc, char **argv)
{
   struct request request = {
      .capture = {.settings = {.protocol = INSPECT_PROTOCOL, .frame = 1},
                  .max_page_bytes = DEFAULT_MEGABYTES * (size_t)1000000},
   };
   read_options(&request, argc, argv);
   if (!request.page && !uses_output(&request))
      request.page = DEFAULT_PAGE;
   request.capture.makes_page = request.page;
   if (request.page)
      page_check_path(request.page);

   const char *name = argv[optind];
   struct program program;
   struct capture capture;
   capture_init(&capture, &request.capture);
   tool_use_driver();
   server_open();
   program_start(&program, argv + optind, uses_output(&request));
   const struct server_outcome outcome = server_run(&capture, &program);
   if (!capture.commands.count) {
      program_wait(&program, request.quits);
      fail_without_frame(name, &request, &program, outcome);
   }

   if (!capture.ended_by)
      note_early_end(&capture, &program);
   capture_finish(&capture);
   report(&request, &capture);
   capture_fini(&capture);
   free(request.capture.watched.data);
   see_program_out(name, &program, request.quits);
   return EXIT_SUCCESS;
}

static void print_options(void)
{
   tool_print_option("--frame N", "The frame to inspect, from 1, which is the default");
   tool_print_option("-o, --output FILE",
                     "The page to write; " DEFAULT_PAGE " unless --pixel or --json is given");
   tool_print_option("--pixel X,Y[,W,H]", "Prints pixels' histories; 0,0 is at the lower left");
   tool_print_option("--json", "Prints the commands, mistakes and histories as JSON");
   tool_print_option("--quit", "Ends the program once the frame is recorded");
   tool_print_option("--frame-end WHAT",
                     "What ends a frame: auto, swap, finish, flush, read or exit");
   tool_print_option("--max-size MB", "The bound on the page; 100 by default");
   tool_print_option("--from N", "Leaves the pixels of commands before #N out of the page");
   tool_print_switches();
}

const struct tool_command tool_inspect = {
   .name = "inspect",
   .arguments = "[OPTION...] PROGRAM [ARGUMENT...]",
   .summary = "Shows why each pixel of a frame was or was not drawn",
   .print_options = print_options,
   .main = inspect,
};
