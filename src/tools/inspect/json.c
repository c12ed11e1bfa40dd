#include "tools/inspect/json.h"

#include <inttypes.h>

#include "tools/inspect/history.h"
#include "tools/inspect/text.h"

#define FORMAT_VERSION 1

static const char *const outcome_names[PIPE_OUTCOMES] = {
   "discarded", "no_coverage", "alpha_fail", "out_of_bounds", "sfail", "dpfail", "dppass"};
static const char *const kind_names[INSPECT_COMMAND_KINDS] = {"start", "elsewhere", "clear", "draw",
                                                              "copy"};

static const char *boolean(bool value)
{
   return value ? "true" : "false";
}

/* A member that is not its object's first. */
static void print_member(FILE *out, const char *name, const char *text)
{
   fprintf(out, ", \"%s\": ", name);
   print_json_string(out, text);
}

static void print_index(FILE *out, const char *name, int32_t index)
{
   if (index == INSPECT_NONE)
      fprintf(out, ", \"%s\": null", name);
   else
      fprintf(out, ", \"%s\": %d", name, index);
}

static void print_box(FILE *out, const char *name, struct inspect_box box)
{
   if (inspect_box_is_empty(box))
      fprintf(out, ", \"%s\": null", name);
   else
      fprintf(out, ", \"%s\": [%d, %d, %d, %d]", name, box.x0, box.y0, box.x1 - box.x0,
              box.y1 - box.y0);
}

static void print_strings(FILE *out, const string_list *list)
{
   fputc('[', out);
   for (size_t i = 0; i < list->count; i++) {
      fputs(i ? ", " : "", out);
      print_json_string(out, list->data[i]);
   }
   fputc(']', out);
}

static void print_notice(const struct capture *capture, size_t index, FILE *out)
{
   print_json_string(out, capture->notices.data[index]);
}

static void print_mistake(const struct capture *capture, size_t index, FILE *out)
{
   const struct mistake *mistake = &capture->mistakes.data[index];
   fputs("{\"name\": ", out);
   print_json_string(out, mistake->name);
   print_member(out, "title", mistake->title);
   print_member(out, "problem", mistake->problem);
   print_member(out, "fix", mistake->fix);
   fprintf(out, ", \"may_be_meant\": %s, \"frame\": %u, \"count\": %u",
           boolean(mistake->may_be_meant),
           mistake->command_count ? capture->options->settings.frame : mistake->earlier_frame,
           mistake->command_count);
   print_index(out, "command", mistake->first_command);
   const struct place *at = &mistake->example;
   if (at->x < 0)
      fputs(", \"pixel\": null}", out);
   else
      fprintf(out, ", \"pixel\": {\"x\": %d, \"y\": %d, \"layer\": %u, \"sample\": %u}}", at->x,
              at->y, at->layer, at->sample);
}

static void print_target(const struct capture *capture, size_t index, FILE *out)
{
   const struct target *target = &capture->targets.data[index];
   const struct inspect_target *shape = &target->shape;
   fprintf(out, "{\"name\": %u", shape->name);
   print_member(out, "label", target->label);
   fprintf(out, ", \"width\": %u, \"height\": %u, \"layers\": %u, \"samples\": %u", shape->width,
           shape->height, shape->layers, shape->samples);
   print_member(out, "color_format", target->color_format);
   fprintf(out, ", \"depth_bits\": %u, \"float_depth\": %s, \"stencil_bits\": %u}",
           shape->depth_bits, boolean(shape->float_depth), shape->stencil_bits);
}

static void print_face(FILE *out, const char *name, const struct inspect_face *face)
{
   fprintf(out, ", \"%s\": {\"ref\": %d, \"value_mask\": %u, \"write_mask\": %u", name,
           face->reference, face->value_mask, face->write_mask);
   print_member(out, "func", face->func);
   for (unsigned i = 0; i < ARRAY_SIZE(face->ops); i++)
      print_member(out, outcome_names[PIPE_OUTCOME_SFAIL + i], face->ops[i]);
   fputc('}', out);
}

static void print_state(const struct capture *capture, size_t index, FILE *out)
{
   const struct state *state = &capture->states.data[index];
   fprintf(out, "{\"stencil_test\": %s", boolean(state->tests.stencil_test));
   print_face(out, "front", &state->tests.face[0]);
   print_face(out, "back", &state->tests.face[1]);
   fprintf(out, ", \"depth_test\": %s, \"depth_write\": %s", boolean(state->tests.depth_test),
           boolean(state->tests.depth_write));
   print_member(out, "depth_func", state->tests.depth_func);
   fputs(", \"other\": {", out);
   for (size_t i = 0; i + 1 < state->pairs.count; i += 2) {
      fputs(i ? ", " : "", out);
      print_json_string(out, state->pairs.data[i]);
      fputs(": ", out);
      print_json_string(out, state->pairs.data[i + 1]);
   }
   fputs("}}", out);
}

static void print_groups(const struct capture *capture, size_t index, FILE *out)
{
   print_strings(out, &capture->groups.data[index]);
}

static void print_program(const struct capture *capture, size_t index, FILE *out)
{
   const string_list *texts = &capture->programs.data[index];
   fputs("{\"name\": ", out);
   print_json_string(out, texts->count >= 2 ? texts->data[0] : "A program that is left out");
   print_member(out, "label", texts->count >= 2 ? texts->data[1] : "");
   fputs(", \"shaders\": [", out);
   for (size_t i = 2; i + 1 < texts->count; i += 2) {
      fputs(i > 2 ? ", {\"stage\": " : "{\"stage\": ", out);
      print_json_string(out, texts->data[i]);
      print_member(out, "source", texts->data[i + 1]);
      fputc('}', out);
   }
   fputs("]}", out);
}

static void print_counts(const struct command *command, FILE *out)
{
   fputs(", \"fragments\": {", out);
   for (unsigned outcome = PIPE_OUTCOMES; outcome-- > 0;) {
      if (command->counts[outcome] || outcome >= PIPE_OUTCOME_SFAIL)
         fprintf(out, "%s\"%s\": %" PRIu64, outcome == PIPE_OUTCOME_DPPASS ? "" : ", ",
                 outcome_names[outcome], command->counts[outcome]);
   }
   fprintf(out, "}, \"back_facing\": %" PRIu64, command->back_facing);
}

static void print_command(const struct capture *capture, size_t index, FILE *out)
{
   const struct command *command = &capture->commands.data[index];
   const struct inspect_command *head = &command->head;
   fprintf(out, "{\"kind\": \"%s\"", kind_names[head->kind]);
   print_member(out, "function", command->name);
   print_member(out, "arguments", command->arguments);
   fprintf(out, ", \"context\": %u, \"framebuffer\": %u", head->context, head->target);
   print_index(out, "state", head->state);
   print_index(out, "debug_groups", head->groups);
   print_index(out, "program", head->program);
   print_box(out, "box", command->box);
   if (head->kind == INSPECT_DRAW)
      print_counts(command, out);
   if (head->cleared_planes & BIT(INSPECT_STENCIL))
      fprintf(out, ", \"clear_stencil\": %u", head->clear_stencil);
   fputs(", \"mistakes\": [", out);
   FOR_EACH_BIT(mistake, command->mistakes)
      fprintf(out, "%s%" PRIu64, command->mistakes & (BIT(mistake) - 1) ? ", " : "", mistake);
   fputs("]}", out);
}

static void print_step(const struct capture *capture, const struct step *step, FILE *out)
{
   const struct target *target = &capture->targets.data[step->target];
   const struct command *command = &capture->commands.data[step->command];
   fprintf(out, "{\"command\": %u", step->command);
   if (step->is_fragment) {
      fprintf(out, ", \"primitive\": %u, \"facing\": \"%s\", \"outcome\": \"%s\"", step->primitive,
              step->back_facing ? "back" : "front", outcome_names[step->outcome]);
      const char *operation = capture_operation(capture, command, step->back_facing, step->outcome);
      if (operation) {
         fprintf(out, ", \"ref\": %u", step->reference);
         print_member(out, "operation", operation);
      }
   }
   if (target->shape.depth_bits)
      fprintf(out, ", \"depth\": %.9g, \"stored_depth\": %.9g", target_depth(target, step->depth),
              target_depth(target, step->stored_depth));
   if (target->shape.stencil_bits)
      fprintf(out, ", \"stencil_before\": %u, \"stencil_after\": %u", step->before, step->after);
   fputc('}', out);
}

static void print_histories(const struct capture *capture, FILE *out)
{
   fputs(",\n \"pixels\": [", out);
   for (size_t first = 0, count; first < capture->steps.count; first += count) {
      const struct step *steps = &capture->steps.data[first];
      count = history_length(capture, first);
      fprintf(out,
              "%s\n  {\"x\": %u, \"y\": %u, \"framebuffer\": %u, \"layer\": %u, \"sample\": %u, "
              "\"history\": [",
              first ? "," : "", steps->x, steps->y, steps->target, steps->layer, steps->sample);
      for (size_t i = 0; i < count; i++) {
         fputs(i ? ",\n   " : "\n   ", out);
         print_step(capture, &steps[i], out);
      }
      fputs("]}", out);
   }
   fputc(']', out);
}

static void print_table(const struct capture *capture, const char *name, size_t count,
                        void (*print_row)(const struct capture *, size_t, FILE *), FILE *out)
{
   fprintf(out, ",\n \"%s\": [", name);
   for (size_t i = 0; i < count; i++) {
      fputs(i ? ",\n  " : "\n  ", out);
      print_row(capture, i, out);
   }
   fputc(']', out);
}

void json_print_capture(const struct capture *capture, bool with_histories, FILE *out)
{
   fprintf(out, "{\"version\": %d", FORMAT_VERSION);
   print_member(out, "process", capture->process);
   fprintf(out, ", \"frame\": %u", capture->options->settings.frame);
   print_member(out, "ended_by", capture->ended_by);
   print_table(capture, "notices", capture->notices.count, print_notice, out);
   print_table(capture, "mistakes", capture->mistakes.count, print_mistake, out);
   print_table(capture, "framebuffers", capture->targets.count, print_target, out);
   print_table(capture, "states", capture->states.count, print_state, out);
   print_table(capture, "debug_groups", capture->groups.count, print_groups, out);
   print_table(capture, "programs", capture->programs.count, print_program, out);
   print_table(capture, "commands", capture->commands.count, print_command, out);
   if (with_histories)
      print_histories(capture, out);
   fputs("}\n", out);
}
