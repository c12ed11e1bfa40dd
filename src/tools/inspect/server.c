#include "tools/inspect/server.h"

#include <errno.h>
#include <poll.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include "tools/inspect/progress.h"

#define READ_BYTES ((size_t)256 << 10)
/* How long the children of a launcher that has ended get to make a context. */
#define SECONDS_FOR_DESCENDANTS 5

struct client {
   int socket; /* negative once it is closed */
   unsigned frames;
   bool records;
   byte_array unread;
};

struct server {
   struct capture *capture;
   struct program *program;
   UTIL_ARRAY(struct client) clients;
   struct server_outcome outcome;
   bool is_claimed, is_done;
};

static char *folder;
static struct sockaddr_un address = {.sun_family = AF_UNIX};
static int listener = -1;

static void stop_listening(void)
{
   if (!folder)
      return;
   close(listener);
   unlink(address.sun_path);
   rmdir(folder);
   free(folder);
   folder = NULL;
}

/* The folder is the user's alone, so nobody else can connect. */
void server_open(void)
{
   const char *parent = util_getenv("TMPDIR");
   if (!parent || parent[0] != '/' || strlen(parent) > sizeof address.sun_path / 2)
      parent = "/tmp";
   char *pattern = tool_format("%s/stencilpipe-XXXXXX", parent);
   if (!mkdtemp(pattern))
      tool_fail("cannot make a folder in %s: %s", parent, strerror(errno));
   folder = pattern;
   atexit(stop_listening);
   snprintf(address.sun_path, sizeof address.sun_path, "%s/inspect", folder);
   listener = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
   if (listener < 0 || bind(listener, (struct sockaddr *)&address, sizeof address) != 0 ||
       listen(listener, SOMAXCONN) != 0)
      tool_fail("cannot listen at %s: %s", address.sun_path, strerror(errno));
   tool_set_variable(INSPECT_VARIABLE, address.sun_path);
}

static void accept_client(struct server *server)
{
   int socket = accept4(listener, NULL, NULL, SOCK_CLOEXEC);
   if (socket < 0 && (errno == EMFILE || errno == ENFILE))
      tool_fail("cannot follow another process: %s", strerror(errno));
   if (socket < 0)
      return;
   const struct inspect_settings *settings = &server->capture->options->settings;
   send(socket, settings, sizeof *settings, MSG_NOSIGNAL);
   PUSH(&server->clients, (struct client){.socket = socket});
   server->outcome.had_contexts = true;
}

static void close_client(struct server *server, struct client *client)
{
   close(client->socket);
   client->socket = -1;
   bytes_free(&client->unread);
   server->is_done |= client->records;
}

static void answer_claim(struct server *server, struct client *client)
{
   struct ucred peer;
   socklen_t size = sizeof peer;
   client->records = !server->is_claimed;
   server->is_claimed = true;
   if (client->records && getsockopt(client->socket, SOL_SOCKET, SO_PEERCRED, &peer, &size) == 0)
      program_set_drawer(server->program, peer.pid);
   send(client->socket, &(uint8_t){client->records}, 1, MSG_NOSIGNAL);
}

static bool take_message(struct server *server, struct client *client, struct inspect_header header,
                         const void *body)
{
   if (header.type == INSPECT_FRAME_ENDED) {
      client->frames++;
      server->outcome.most_frames = MAX2(server->outcome.most_frames, client->frames);
      return true;
   }
   if (header.type == INSPECT_CLAIM && !client->records)
      answer_claim(server, client);
   return client->records && capture_receive(server->capture, header.type, body, header.size);
}

/* Returns false if one makes no sense. */
static bool take_messages(struct server *server, struct client *client)
{
   byte_array *unread = &client->unread;
   size_t taken = 0;
   struct inspect_header header;
   while (unread->count - taken >= sizeof header) {
      memcpy(&header, unread->data + taken, sizeof header);
      if (header.size > INSPECT_MAX_MESSAGE)
         return false;
      if (unread->count - taken - sizeof header < header.size)
         break;
      if (!take_message(server, client, header, unread->data + taken + sizeof header))
         return false;
      taken += sizeof header + header.size;
   }
   memmove(unread->data, unread->data + taken, unread->count - taken);
   unread->count -= taken;
   return true;
}

static void read_client(struct server *server, struct client *client)
{
   ssize_t size = recv(client->socket, bytes_make_room(&client->unread, READ_BYTES), READ_BYTES, 0);
   if (size < 0 && errno == EINTR)
      return;
   client->unread.count += (size_t)MAX2(size, 0);
   bool makes_sense = take_messages(server, client);
   if (!makes_sense && client->records) {
      server->capture->ended_by = "a fault";
      capture_notice(server->capture, "The rest of the frame is left out: the program sent data "
                                      "that makes no sense. Its memory may be corrupt.");
   }
   if (size <= 0 || !makes_sense || (client->records && server->capture->ended_by))
      close_client(server, client);
}

static void wait_and_read(struct server *server)
{
   struct program *program = server->program;
   size_t count = server->clients.count;
   struct pollfd *waits = allocate_zeros(count + 2, sizeof *waits);
   for (size_t i = 0; i < count + 2; i++) {
      waits[i].events = POLLIN;
      waits[i].fd = i < count    ? server->clients.data[i].socket
                    : i == count ? listener
                                 : program->signals;
   }
   poll(waits, count + 2, 200);

   size_t kept = 0;
   for (size_t i = 0; i < count; i++) {
      if (waits[i].revents)
         read_client(server, &server->clients.data[i]);
      if (server->clients.data[i].socket >= 0)
         server->clients.data[kept++] = server->clients.data[i];
   }
   server->clients.count = kept;
   if (waits[count].revents)
      accept_client(server);
   if (waits[count + 1].revents)
      program_update(program);
   free(waits);
}

static void show_progress(const struct server *server)
{
   const struct capture *capture = server->capture;
   unsigned frame = capture->options->settings.frame;
   if (!progress_is_due())
      return;
   if (server->is_claimed)
      progress_show("recording frame %u: %zu commands, %.1f million fragments", frame,
                    capture->commands.count, (double)capture->fragment_count / 1e6);
   else if (server->outcome.most_frames)
      progress_show("waiting for frame %u: %u drawn", frame, server->outcome.most_frames);
}

struct server_outcome server_run(struct capture *capture, struct program *program)
{
   struct server server = {.capture = capture, .program = program};
   double last_hope = seconds_now();
   while (!server.is_done) {
      wait_and_read(&server);
      show_progress(&server);
      bool may_go_on = !program->has_ended || (server.clients.count && !program->interrupted);
      if (may_go_on)
         last_hope = seconds_now();
      /* After an interruption, a moment is left for what has been sent to arrive. */
      else if ((!program->has_descendants && !server.clients.count) ||
               seconds_now() - last_hope > (program->interrupted ? 1 : SECONDS_FOR_DESCENDANTS))
         break;
   }
   stop_listening();
   for (size_t i = 0; i < server.clients.count; i++)
      close_client(&server, &server.clients.data[i]);
   free(server.clients.data);
   progress_hide();
   return server.outcome;
}
