#include "tools/inspect/program.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tools/inspect/progress.h"
#include "tools/tool.h"

#define SECONDS_TO_QUIT 5

static _Noreturn void become_program(char **argv, const sigset_t *mask, bool frees_output,
                                     int report)
{
   sigprocmask(SIG_SETMASK, mask, NULL);
   if (frees_output)
      dup2(STDERR_FILENO, STDOUT_FILENO);
   execvp(argv[0], argv);
   int error = errno;
   _exit(write(report, &error, sizeof error) == sizeof error ? EXIT_SUCCESS : EXIT_FAILURE);
}

void program_start(struct program *program, char **argv, bool frees_output)
{
   /* A signal that would end us ends the program, and we report on what it had drawn. */
   static const int caught[] = {SIGCHLD, SIGHUP, SIGINT, SIGQUIT, SIGTERM};
   sigset_t signals, old_mask;
   sigemptyset(&signals);
   for (size_t i = 0; i < ARRAY_SIZE(caught); i++)
      sigaddset(&signals, caught[i]);
   sigprocmask(SIG_BLOCK, &signals, &old_mask);
   signal(SIGCHLD, SIG_DFL);
   prctl(PR_SET_CHILD_SUBREAPER, 1); /* to know if a launcher has left children behind */

   int report[2];
   *program =
      (struct program){.signals = signalfd(-1, &signals, SFD_CLOEXEC | SFD_NONBLOCK), .drawer = -1};
   if (program->signals < 0 || pipe2(report, O_CLOEXEC) != 0 || (program->id = fork()) < 0)
      tool_fail("cannot start %s: %s", argv[0], strerror(errno));
   if (program->id == 0)
      become_program(argv, &old_mask, frees_output, report[1]);

   int error;
   close(report[1]);
   if (read(report[0], &error, sizeof error) == sizeof error) {
      util_log("cannot run %s: %s", argv[0], strerror(error));
      exit(error == ENOENT ? TOOL_EXIT_NOT_FOUND : TOOL_EXIT_CANNOT_RUN);
   }
   close(report[0]);
}

void program_update(struct program *program)
{
   struct signalfd_siginfo info;
   while (read(program->signals, &info, sizeof info) == sizeof info) {
      if (info.ssi_signo == SIGCHLD)
         continue;
      program->interrupted = true;
      /* What a terminal sends has reached the program already. */
      if (info.ssi_code != SI_KERNEL && !program->has_ended)
         kill(program->id, (int)info.ssi_signo);
   }
   int status;
   pid_t ended;
   while ((ended = waitpid(-1, &status, WNOHANG)) > 0) {
      if (ended == program->id) {
         program->has_ended = true;
         program->status = status;
      }
   }
   program->has_descendants = ended == 0;
}

void program_set_drawer(struct program *program, pid_t id)
{
   if (id != program->id)
      program->drawer = (int)syscall(SYS_pidfd_open, id, 0);
}

static bool drawer_runs(const struct program *program)
{
   return program->drawer >= 0 &&
          poll(&(struct pollfd){.fd = program->drawer, .events = POLLIN}, 1, 0) == 0;
}

static void send_signal(const struct program *program, int number)
{
   if (!program->has_ended)
      kill(program->id, number);
   if (drawer_runs(program))
      syscall(SYS_pidfd_send_signal, program->drawer, number, NULL, 0);
}

void program_wait(struct program *program, bool asks_to_quit)
{
   program_update(program);
   if (asks_to_quit)
      send_signal(program, SIGTERM);
   double deadline = seconds_now() + SECONDS_TO_QUIT;
   while (!program->has_ended || (asks_to_quit && drawer_runs(program))) {
      if (asks_to_quit && seconds_now() > deadline)
         send_signal(program, SIGKILL);
      poll(&(struct pollfd){.fd = program->signals, .events = POLLIN}, 1, asks_to_quit ? 100 : -1);
      program_update(program);
   }
}

void program_fate(const struct program *program, char fate[PROGRAM_FATE_BYTES])
{
   if (WIFSIGNALED(program->status))
      snprintf(fate, PROGRAM_FATE_BYTES, "was ended by signal %d (%s)", WTERMSIG(program->status),
               strsignal(WTERMSIG(program->status)));
   else
      snprintf(fate, PROGRAM_FATE_BYTES, "exited with status %d", WEXITSTATUS(program->status));
}
