#include "tools/inspect/history.h"

#include "tools/inspect/text.h"

#define MAX_STEPS 4000000

static void add_step(struct capture *capture, struct place at, struct step step)
{
   if (capture->steps.count == MAX_STEPS) {
      if (!capture->dropped_steps)
         capture_notice(capture, "The histories end within #%u, after %d steps in all.",
                        capture_last_number(capture), MAX_STEPS);
      capture->dropped_steps = true;
      return;
   }
   step.target = capture_last_command(capture)->head.target;
   step.command = capture_last_number(capture);
   step.order = capture->steps.count;
   step.x = at.x;
   step.y = at.y;
   step.layer = at.layer;
   step.sample = at.sample;
   PUSH(&capture->steps, step);
}

/* Whether one of the first `count` boxes holds the pixel. */
static bool is_watched(const struct capture_options *options, size_t count, int x, int y)
{
   for (size_t i = 0; i < count; i++) {
      if (inspect_box_holds(options->watched.data[i], x, y))
         return true;
   }
   return false;
}

void history_add_fragments(struct capture *capture, const struct pipe_fragment_group *group)
{
   const struct capture_options *options = capture->options;
   for (unsigned outcome = 0; outcome < PIPE_OUTCOMES && options->watched.count; outcome++) {
      FOR_EACH_BIT(i, group->pixels[outcome]) {
         const struct place at = {group->x + (int)(i % PIPE_GROUP_SIZE),
                                  group->y + (int)(i / PIPE_GROUP_SIZE), group->layer,
                                  group->sample};
         if (is_watched(options, options->watched.count, at.x, at.y))
            add_step(capture, at,
                     (struct step){.is_fragment = true,
                                   .back_facing = group->back_facing,
                                   .outcome = outcome,
                                   .reference = group->reference[i],
                                   .before = group->stencil_before[i],
                                   .after = group->stencil_after[i],
                                   .primitive = group->primitive,
                                   .depth = group->depth[i],
                                   .stored_depth = group->stored_depth[i]});
      }
   }
}

static void note_pixel(struct capture *capture, struct place at)
{
   const struct target *target = capture_last_target(capture);
   for (at.sample = 0; at.sample < target->shape.samples; at.sample++) {
      uint8_t stencil = target_value(target, INSPECT_STENCIL, at);
      int32_t depth = (int32_t)target_value(target, INSPECT_DEPTH, at);
      add_step(
         capture, at,
         (struct step){.before = stencil, .after = stencil, .depth = depth, .stored_depth = depth});
   }
}

/* Notes the values as they are. Of a command's notes, history_finish() joins the first and last. */
static void note_values(struct capture *capture, struct inspect_box box, unsigned layer)
{
   const struct capture_options *options = capture->options;
   if (!capture_last_target(capture)->tiles ||
       capture_last_command(capture)->head.kind == INSPECT_DRAW)
      return;
   for (size_t i = 0; i < options->watched.count; i++) {
      const struct inspect_box part = inspect_box_intersect(box, options->watched.data[i]);
      for (int y = part.y0; y < part.y1; y++) {
         for (int x = part.x0; x < part.x1; x++) {
            if (!is_watched(options, i, x, y))
               note_pixel(capture, (struct place){x, y, layer, 0});
         }
      }
   }
}

/* A clear is in the history of the pixels that it misses too, since that may be the answer. */
void history_begin_command(struct capture *capture)
{
   const struct inspect_target *shape = &capture_last_target(capture)->shape;
   if (capture_last_command(capture)->head.kind != INSPECT_CLEAR)
      return;
   for (unsigned layer = 0; layer < shape->layers; layer++)
      note_values(capture, (struct inspect_box){0, 0, shape->width, shape->height}, layer);
}

void history_before_pixels(struct capture *capture, const struct inspect_pixels *part)
{
   enum inspect_command_kind kind = capture_last_command(capture)->head.kind;
   if (kind != INSPECT_START && kind != INSPECT_CLEAR)
      note_values(capture, part->box, part->layer);
}

void history_after_pixels(struct capture *capture, const struct inspect_pixels *part)
{
   note_values(capture, part->box, part->layer);
}

void history_forget_last_command(struct capture *capture)
{
   while (capture->steps.count &&
          capture->steps.data[capture->steps.count - 1].command == capture_last_number(capture))
      capture->steps.count--;
}

static uint64_t sample_key(const struct step *step)
{
   return (uint64_t)step->y << 48 | (uint64_t)step->x << 32 | (uint64_t)step->target << 20 |
          (uint64_t)step->layer << 4 | step->sample;
}

static int compare_steps(const void *left, const void *right)
{
   const struct step *a = left, *b = right;
   if (sample_key(a) != sample_key(b))
      return sample_key(a) < sample_key(b) ? -1 : 1;
   return (a->order > b->order) - (a->order < b->order);
}

static void notice_pixels_outside(struct capture *capture)
{
   for (size_t i = 0; i < capture->options->watched.count; i++) {
      const struct inspect_box *box = &capture->options->watched.data[i];
      bool is_inside = false;
      for (size_t t = 0; t < capture->targets.count; t++)
         is_inside |= box->x0 < capture->targets.data[t].shape.width &&
                      box->y0 < capture->targets.data[t].shape.height;
      if (!is_inside)
         capture_notice(capture, "Pixel %d,%d is outside every framebuffer of the frame.", box->x0,
                        box->y0);
   }
}

void history_finish(struct capture *capture)
{
   notice_pixels_outside(capture);
   struct step *steps = capture->steps.data;
   if (!steps)
      return;
   qsort(steps, capture->steps.count, sizeof *steps, compare_steps);
   size_t kept = 0;
   for (size_t i = 0; i < capture->steps.count; i++) {
      struct step *last = kept ? &steps[kept - 1] : NULL;
      if (last && !steps[i].is_fragment && last->command == steps[i].command &&
          sample_key(last) == sample_key(&steps[i])) {
         last->after = steps[i].after;
         last->depth = steps[i].depth;
      } else {
         steps[kept++] = steps[i];
      }
   }
   capture->steps.count = kept;
}

size_t history_length(const struct capture *capture, size_t first)
{
   size_t end = first;
   while (end < capture->steps.count &&
          sample_key(&capture->steps.data[end]) == sample_key(&capture->steps.data[first]))
      end++;
   return end - first;
}

/* The operator that a function stands for; NULL for GL_ALWAYS and GL_NEVER. */
static const char *operator_of(const char *func)
{
   static const char *const operators[][2] = {{"GL_LESS", "<"},    {"GL_LEQUAL", "<="},
                                              {"GL_EQUAL", "=="},  {"GL_NOTEQUAL", "!="},
                                              {"GL_GEQUAL", ">="}, {"GL_GREATER", ">"}};
   for (size_t i = 0; i < ARRAY_SIZE(operators); i++) {
      if (strcmp(func, operators[i][0]) == 0)
         return operators[i][1];
   }
   return NULL;
}

static void print_stencil_test(const struct inspect_face *face, const struct step *step, FILE *out)
{
   const char *sign = operator_of(face->func);
   fprintf(out, "      stencil test  %s", face->func);
   if (sign && face->value_mask == UINT8_MAX)
      fprintf(out, ": ref %u %s stored %u", step->reference, sign, step->before);
   else if (sign)
      fprintf(out, ": (ref %u & 0x%02x = %u) %s (stored %u & 0x%02x = %u)", step->reference,
              face->value_mask, step->reference & face->value_mask, sign, step->before,
              face->value_mask, step->before & face->value_mask);
   fputs(step->outcome == PIPE_OUTCOME_SFAIL ? ", fails\n" : ", passes\n", out);
}

static void print_depth_test(const struct target *target, const char *func, const struct step *step,
                             FILE *out)
{
   fprintf(out, "      depth test    %s", func);
   if (operator_of(func))
      fprintf(out, ": %.9g %s stored %.9g", target_depth(target, step->depth), operator_of(func),
              target_depth(target, step->stored_depth));
   fputs(step->outcome == PIPE_OUTCOME_DPFAIL ? ", fails\n" : ", passes\n", out);
}

static void print_fragment(const struct capture *capture, const struct step *step, FILE *out)
{
   static const char *const outcomes[PIPE_OUTCOMES] = {"discarded by the shader",
                                                       "no coverage is left",
                                                       "fails the alpha test",
                                                       "fails the depth bounds test",
                                                       "sfail",
                                                       "dpfail",
                                                       "dppass"};
   const struct command *command = &capture->commands.data[step->command];
   const struct inspect_tests *tests = capture_tests(capture, command);
   const struct inspect_face *face = &tests->face[step->back_facing];
   const char *operation = capture_operation(capture, command, step->back_facing, step->outcome);
   fprintf(out, "   primitive %u, %s-facing: %s\n", step->primitive,
           step->back_facing ? "back" : "front", outcomes[step->outcome]);
   if (operation)
      print_stencil_test(face, step, out);
   if (step->outcome > PIPE_OUTCOME_SFAIL && capture_tests_depth(capture, command))
      print_depth_test(&capture->targets.data[step->target], tests->depth_func, step, out);
   if (!operation)
      return;
   fprintf(out, "      operation     %s", operation);
   if (face->write_mask != UINT8_MAX)
      fprintf(out, " through mask 0x%02x", face->write_mask);
   fprintf(out, ": stencil %u -> %u\n", step->before, step->after);
}

static void print_values(const struct capture *capture, const struct step *step, FILE *out)
{
   const struct target *target = &capture->targets.data[step->target];
   const struct command *command = &capture->commands.data[step->command];
   const struct inspect_command *head = &command->head;
   if (head->kind == INSPECT_CLEAR && !inspect_box_holds(head->scissor, step->x, step->y)) {
      fputs("   not cleared: the pixel is outside the scissor box\n", out);
   } else if (head->cleared_planes & BIT(INSPECT_STENCIL) && target->shape.stencil_bits) {
      uint8_t mask = capture_tests(capture, command)->face[0].write_mask;
      if (mask != UINT8_MAX)
         fprintf(out, "   GL_STENCIL_WRITEMASK is 0x%02x\n", mask);
   }
   if (target->shape.stencil_bits && head->kind == INSPECT_START)
      fprintf(out, "   stencil %u\n", step->after);
   else if (target->shape.stencil_bits)
      fprintf(out, "   stencil %u -> %u\n", step->before, step->after);
   if (target->shape.depth_bits && head->kind == INSPECT_START)
      fprintf(out, "   depth %.9g\n", target_depth(target, step->depth));
   else if (target->shape.depth_bits && step->depth != step->stored_depth)
      fprintf(out, "   depth %.9g -> %.9g\n", target_depth(target, step->stored_depth),
              target_depth(target, step->depth));
}

static void print_command(const struct capture *capture, uint32_t number, FILE *out)
{
   const struct command *command = &capture->commands.data[number];
   fprintf(out, "#%u %s", number,
           command->head.kind == INSPECT_START       ? "at the start"
           : command->head.kind == INSPECT_ELSEWHERE ? "changed by other means, last by "
                                                     : "");
   print_plain(out, command->name);
   if (*command->arguments) {
      fputs(": ", out);
      print_plain(out, command->arguments);
   }
   const string_list *groups =
      command->head.groups == INSPECT_NONE ? NULL : &capture->groups.data[command->head.groups];
   for (size_t i = 0; groups && i < groups->count; i++) {
      fputs(i ? " > " : "  [", out);
      print_plain(out, groups->data[i]);
   }
   fputs(groups && groups->count ? "]\n" : "\n", out);
}

static void print_heading(const struct target *target, const struct step *step, FILE *out)
{
   fprintf(out, "Pixel %u,%u", step->x, step->y);
   if (target->shape.samples > 1)
      fprintf(out, ", sample %u,", step->sample);
   if (target->shape.layers > 1)
      fprintf(out, " in layer %u", step->layer);
   if (target->shape.name)
      fprintf(out, " of framebuffer %u", target->shape.name);
   else
      fputs(" of the default framebuffer", out);
   if (*target->label) {
      fputs(" \"", out);
      print_plain(out, target->label);
      fputc('"', out);
   }
   fprintf(out, " (%ux%u)\n", target->shape.width, target->shape.height);
}

void history_print(const struct capture *capture, FILE *out)
{
   for (size_t first = 0, count; first < capture->steps.count; first += count) {
      const struct step *steps = &capture->steps.data[first];
      const struct target *target = &capture->targets.data[steps->target];
      count = history_length(capture, first);
      fputs(first ? "\n" : "", out);
      print_heading(target, steps, out);
      for (size_t i = 0; i < count; i++) {
         if (!i || steps[i].command != steps[i - 1].command)
            print_command(capture, steps[i].command, out);
         if (steps[i].is_fragment)
            print_fragment(capture, &steps[i], out);
         else
            print_values(capture, &steps[i], out);
      }
      if (target->shape.stencil_bits && !capture->dropped_steps)
         fprintf(out, "The stencil value ends as %u.\n", steps[count - 1].after);
   }
}
