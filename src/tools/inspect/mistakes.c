#include "tools/inspect/mistakes.h"

#include <inttypes.h>

#include "tools/inspect/text.h"
#include "util/hash.h"

#define MAX_MISTAKES 32 /* the bits of command.mistakes */
#define ALL_FAILED_STENCIL "all-failed-stencil"

void mistakes_add(struct capture *capture, const struct mistake *mistake)
{
   size_t index = 0;
   while (index < capture->mistakes.count &&
          strcmp(capture->mistakes.data[index].name, mistake->name) != 0)
      index++;
   if (index == MAX_MISTAKES)
      return;
   if (index == capture->mistakes.count) {
      struct mistake copy = *mistake;
      const char **texts[] = {&copy.name, &copy.title, &copy.problem, &copy.fix};
      for (size_t i = 0; i < ARRAY_SIZE(texts); i++)
         *texts[i] = capture_format(capture, "%s", *texts[i]);
      copy.first_command = INSPECT_NONE;
      PUSH(&capture->mistakes, copy);
   }

   struct mistake *entry = &capture->mistakes.data[index];
   if (mistake->earlier_frame || capture_last_command(capture)->mistakes & BIT(index))
      return;
   capture_last_command(capture)->mistakes |= BIT(index);
   if (!entry->command_count++)
      entry->first_command = (int32_t)capture_last_number(capture);
}

static struct place place_of(const struct pipe_fragment_group *group, unsigned pixel)
{
   return (struct place){group->x + (int)(pixel % PIPE_GROUP_SIZE),
                         group->y + (int)(pixel / PIPE_GROUP_SIZE), group->layer, group->sample};
}

static const struct saturation {
   const char *operation;
   uint8_t limit;
   struct mistake mistake;
} saturations[] = {
   {"GL_INCR",
    UINT8_MAX,
    {.name = "incr-saturated",
     .title = "GL_INCR saturated",
     .problem = "A stencil value was already 255, so GL_INCR lost a count.",
     .fix = "Use GL_INCR_WRAP and GL_DECR_WRAP, or clear the stencil buffer more often."}},
   {"GL_DECR",
    0,
    {.name = "decr-saturated",
     .title = "GL_DECR saturated",
     .problem = "A stencil value was already 0, so GL_DECR lost a count.",
     .fix = "Use GL_DECR_WRAP and GL_INCR_WRAP, with which the order of the faces does not matter, "
            "or draw all the increments first."}},
};

static void check_saturation(struct capture *capture, const struct pipe_fragment_group *group,
                             const struct saturation *saturation, unsigned pixels)
{
   FOR_EACH_BIT(pixel, pixels) {
      if (group->stencil_before[pixel] == saturation->limit) {
         struct mistake mistake = saturation->mistake;
         mistake.example = place_of(group, pixel);
         mistakes_add(capture, &mistake);
         return;
      }
   }
}

void mistakes_check_fragments(struct capture *capture, const struct pipe_fragment_group *group)
{
   struct command *command = capture_last_command(capture);
   if (command->first_fragment.x < 0)
      command->first_fragment =
         place_of(group, (unsigned)__builtin_ctz(pipe_group_coverage(group)));
   if (!capture_tests(capture, command)->face[group->back_facing].write_mask)
      return;
   for (unsigned outcome = PIPE_OUTCOME_SFAIL; outcome < PIPE_OUTCOMES; outcome++) {
      const char *operation = capture_operation(capture, command, group->back_facing, outcome);
      if (!group->pixels[outcome] || !operation || strcmp(operation, "GL_KEEP") == 0)
         continue;
      command->chose_to_write = true;
      for (size_t i = 0; i < ARRAY_SIZE(saturations); i++) {
         if (strcmp(operation, saturations[i].operation) == 0)
            check_saturation(capture, group, &saturations[i], group->pixels[outcome]);
      }
   }
}

/* A draw that fails in order to write stencil, as a shadow volume may, has done its job. */
void mistakes_check_command(struct capture *capture)
{
   const struct command *command = capture_last_command(capture);
   uint64_t total = command_fragments(command);
   if (!total || command->counts[PIPE_OUTCOME_DPPASS] || command->chose_to_write)
      return;

   bool by_stencil = command->counts[PIPE_OUTCOME_SFAIL] && !command->counts[PIPE_OUTCOME_DPFAIL];
   char *problem = tool_format("None of a draw's %" PRIu64 " fragments got past the %s, so it "
                               "changed nothing.",
                               total, by_stencil ? "stencil test" : "tests");
   mistakes_add(
      capture,
      &(struct mistake){
         .name = by_stencil ? ALL_FAILED_STENCIL : "all-failed",
         .title = by_stencil ? "Every fragment of a draw failed the stencil test"
                             : "Every fragment of a draw failed",
         .problem = problem,
         .fix = by_stencil ? "Compare the function, reference and mask with the stored values. The "
                             "reference is on the left: GL_LESS passes where ref < stencil."
                           : "Unless it is meant to be hidden, check the depth function, the depth "
                             "clear, and what the shader or the alpha test discards.",
         .may_be_meant = !by_stencil,
         .example = command->first_fragment,
      });
   free(problem);
}

/* What decides which fragments of a draw pass the stencil test, as a key. */
static struct inspect_tests comparison_of(const struct capture *capture,
                                          const struct command *command)
{
   struct inspect_tests key;
   memset(&key, 0, sizeof key);
   for (unsigned i = 0; i < 2; i++) {
      const struct inspect_face *face = &capture_tests(capture, command)->face[i];
      key.face[i].reference = face->reference;
      key.face[i].value_mask = face->value_mask;
      memcpy(key.face[i].func, face->func, sizeof face->func);
   }
   return key;
}

/* Whether, for each draw with the mistake, another passes the same comparison somewhere. */
static bool others_pass(struct capture *capture, size_t mistake)
{
   struct util_map passing = {0};
   bool all = true;
   for (unsigned pass = 0; pass < 2; pass++) {
      for (size_t i = 0; i < capture->commands.count; i++) {
         struct command *command = &capture->commands.data[i];
         if (command->head.kind != INSPECT_DRAW || !capture_tests_stencil(capture, command))
            continue;
         const struct inspect_tests key = comparison_of(capture, command);
         if (pass == 0 && command->counts[PIPE_OUTCOME_DPPASS])
            need_memory(util_map_set(&passing, &key, sizeof key, command));
         if (pass == 1 && command->mistakes & BIT(mistake))
            all = all && util_map_get(&passing, &key, sizeof key);
      }
   }
   util_map_fini(&passing);
   return all;
}

void mistakes_finish(struct capture *capture)
{
   for (size_t i = 0; i < capture->mistakes.count; i++) {
      struct mistake *mistake = &capture->mistakes.data[i];
      if (strcmp(mistake->name, ALL_FAILED_STENCIL) != 0 || !others_pass(capture, i))
         continue;
      mistake->may_be_meant = true;
      mistake->problem = capture_format(
         capture, "%s Other draws pass the same test, so it may just be clipped away.",
         mistake->problem);
   }
}

bool mistakes_find_uncleared(const struct capture *capture, struct place *place)
{
   const struct target *target = capture_last_target(capture);
   uint8_t wanted = capture_last_command(capture)->head.clear_stencil;
   struct place at;
   for (at.layer = 0; target->tiles && at.layer < target->shape.layers; at.layer++) {
      for (at.sample = 0; at.sample < target->shape.samples; at.sample++) {
         for (at.y = 0; at.y < target->shape.height; at.y++) {
            for (at.x = 0; at.x < target->shape.width; at.x++) {
               if (target_value(target, INSPECT_STENCIL, at) != wanted) {
                  *place = at;
                  return true;
               }
            }
         }
      }
   }
   return false;
}

static void print_mistake(const struct mistake *mistake, FILE *out)
{
   fprintf(out, "%s: ", mistake->may_be_meant ? "note" : "mistake");
   print_plain(out, mistake->title);
   if (mistake->first_command == INSPECT_NONE)
      fprintf(out, ", in frame %u", mistake->earlier_frame);
   else
      fprintf(out, ", at #%d", mistake->first_command);
   if (mistake->command_count > 1)
      fprintf(out, " and %u more", mistake->command_count - 1);
   if (mistake->example.x >= 0)
      fprintf(out, " (see pixel %d,%d)", mistake->example.x, mistake->example.y);
   fputs("\n   ", out);
   print_plain(out, mistake->problem);
   fputs("\n   Fix: ", out);
   print_plain(out, mistake->fix);
   fputc('\n', out);
}

void mistakes_print(const struct capture *capture, FILE *out)
{
   for (size_t i = 0; i < capture->mistakes.count; i++)
      print_mistake(&capture->mistakes.data[i], out);
}
