/* Keeps a connection to the compiler process, and makes a new one whenever that is lost: the
 * compiler exits when idle, and the program may close descriptors that are not its own. */
#include "exec/jit/compiler.h"

#include <fcntl.h>
#include <pthread.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

#include "exec/jit/spawn.h"

#define MAX_REPLY_SIZE (1u << 28)
#define TIMEOUT_SECONDS (JIT_COMPILE_SECONDS + 5)

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static struct {
   int socket;
   dev_t device;
   ino_t inode;
} connection = {.socket = -1};

/* False if the number is closed, or names something of the program's by now. */
static bool is_connected(void)
{
   struct stat status;
   return connection.socket >= 0 && fstat(connection.socket, &status) == 0 &&
          status.st_dev == connection.device && status.st_ino == connection.inode;
}

static void disconnect(void)
{
   if (is_connected())
      close(connection.socket);
   connection.socket = -1;
}

static bool transmit(const void *data, size_t size)
{
   return is_connected() && jit_send(connection.socket, data, size);
}

static bool receive(void *data, size_t size)
{
   return jit_receive(connection.socket, data, size, TIMEOUT_SECONDS, is_connected);
}

/* In a program that has closed its standard error, messages must not end up in our socket. */
static int move_past_standard_streams(int socket)
{
   if (socket > STDERR_FILENO)
      return socket;
   int moved = fcntl(socket, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
   close(socket);
   return moved;
}

/* Returns why not, or NULL. */
static const char *connect_to_compiler(void)
{
   int pair[2];
   if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, pair) != 0)
      return "no socket can be made";
   const char *problem = jit_spawn_compiler(pair[1]);
   close(pair[1]);
   struct stat status = {0};
   connection.socket = move_past_standard_streams(pair[0]);
   if (connection.socket >= 0 && fstat(connection.socket, &status) != 0)
      connection.socket = -1;
   connection.device = status.st_dev;
   connection.inode = status.st_ino;
   uint64_t identity = 0;
   if (!problem && !receive(&identity, sizeof identity))
      problem = "stencilpipe-jit does not start; is LLVM installed?";
   if (!problem && identity != jit_build_identity)
      problem = "stencilpipe-jit belongs to another build";
   if (problem)
      disconnect();
   return problem;
}

/* JIT_UNAVAILABLE if the connection breaks. */
static enum jit_status exchange(const struct jit_request *request, const void *ir,
                                struct jit_result *result)
{
   struct jit_reply reply;
   if (!transmit(request, sizeof *request) || !transmit(ir, request->size) ||
       !receive(&reply, sizeof reply) || (reply.image_size | reply.text_size) >= MAX_REPLY_SIZE)
      return JIT_UNAVAILABLE;
   char *image = malloc(reply.image_size + 1), *text = calloc(reply.text_size + 1, 1);
   if (image && text && receive(image, reply.image_size) && receive(text, reply.text_size)) {
      *result = (struct jit_result){image, reply.image_size, text};
      return reply.image_size ? JIT_COMPILED : reply.is_too_large ? JIT_TOO_LARGE : JIT_FAILED;
   }
   free(image);
   free(text);
   return JIT_UNAVAILABLE;
}

static enum jit_status compile(const struct jit_request *request, const void *ir,
                               struct jit_result *result)
{
   const char *problem = NULL;
   for (unsigned attempt = 0; attempt < 2; attempt++) {
      problem = is_connected() ? NULL : connect_to_compiler();
      enum jit_status status = problem ? JIT_UNAVAILABLE : exchange(request, ir, result);
      if (status != JIT_UNAVAILABLE)
         return status;
      disconnect();
   }
   result->text = strdup(problem ? problem : "the compiler stopped");
   return problem ? JIT_UNAVAILABLE : JIT_FAILED;
}

enum jit_status jit_compile(const struct jit_request *request, const void *ir,
                            struct jit_result *result)
{
   int cancel_state;
   *result = (struct jit_result){0};
   pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &cancel_state);
   pthread_mutex_lock(&lock);
   enum jit_status status = compile(request, ir, result);
   pthread_mutex_unlock(&lock);
   pthread_setcancelstate(cancel_state, NULL);
   return status;
}

void jit_compiler_forget(void)
{
   pthread_mutex_init(&lock, NULL);
   disconnect();
}
