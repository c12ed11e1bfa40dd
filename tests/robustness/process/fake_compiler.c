/* Stands in for stencilpipe-jit, and does what the file `fault` in the folder that it starts in
 * says. It does so once; later starts run `real-compiler`. With an argument, it prints the build
 * identity. */
#include <fcntl.h>
#include <inttypes.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <unistd.h>

#include "exec/protocol.h"

#define DRIVER STDIN_FILENO
#define PATIENCE_SECONDS 600

/* The file `busy` shows that a request has come. It is at work until that goes, or the driver. */
static void never_answer(void)
{
   struct jit_request request;
   if (!jit_receive(DRIVER, &request, sizeof request, PATIENCE_SECONDS, NULL))
      return;
   void *ir = malloc(request.size);
   jit_receive(DRIVER, ir, request.size, PATIENCE_SECONDS, NULL);
   free(ir);
   close(creat("busy", 0600));
   while (access("busy", F_OK) == 0 && poll(&(struct pollfd){.fd = DRIVER}, 1, 20) == 0)
      continue;
}

int main(int argc, char **argv)
{
   if (argc > 1)
      return printf("%" PRIu64 "\n", jit_build_identity) < 0;

   char fault[32] = "";
   int file = open("fault", O_RDONLY | O_CLOEXEC);
   if (file < 0 || read(file, fault, sizeof fault - 1) < 0 || unlink("fault") != 0)
      return execv("real-compiler", argv);

   /* To the driver's next write, this is the same as having died. */
   if (strcmp(fault, "dead") == 0)
      shutdown(DRIVER, SHUT_RD);
   jit_send(DRIVER, &jit_build_identity, sizeof jit_build_identity);
   if (strcmp(fault, "slow") == 0)
      never_answer();
   return EXIT_FAILURE;
}
