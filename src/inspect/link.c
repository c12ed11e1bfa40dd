#include "inspect/link.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

#include "util/options.h"

#define BYTES_WORTH_SENDING (64 << 10)

static ino_t inode_of(int descriptor)
{
   struct stat status;
   return fstat(descriptor, &status) == 0 && S_ISSOCK(status.st_mode) ? status.st_ino : 0;
}

static bool still_has_socket(const struct inspect_link *link)
{
   return link->is_open && inode_of(link->socket) == link->inode;
}

void inspect_link_close(struct inspect_link *link)
{
   if (still_has_socket(link))
      close(link->socket);
   free(link->unsent.data);
   *link = (struct inspect_link){0};
}

static bool receive(struct inspect_link *link, void *data, size_t size)
{
   ssize_t received;
   do
      received = recv(link->socket, data, size, MSG_WAITALL);
   while (received < 0 && errno == EINTR);
   if (received != (ssize_t)size)
      inspect_link_close(link);
   return link->is_open;
}

bool inspect_link_open(struct inspect_link *link, const char *path,
                       struct inspect_settings *settings)
{
   struct sockaddr_un address = {.sun_family = AF_UNIX};
   if (strlen(path) >= sizeof address.sun_path)
      return false;
   memcpy(address.sun_path, path, strlen(path));
   int descriptor = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
   if (descriptor < 0)
      return false;
   *link = (struct inspect_link){.is_open = true, descriptor, inode_of(descriptor)};

   /* The tool stops listening once it has its frame, so a refusal is no news. */
   if (TEMP_FAILURE_RETRY(connect(descriptor, (struct sockaddr *)&address, sizeof address)) != 0) {
      inspect_link_close(link);
   } else if (receive(link, settings, sizeof *settings) && settings->protocol != INSPECT_PROTOCOL) {
      util_log("the inspector and the driver are of different versions");
      inspect_link_close(link);
   }
   return link->is_open;
}

void inspect_link_flush(struct inspect_link *link)
{
   if (!still_has_socket(link))
      inspect_link_close(link);
   for (size_t done = 0; link->is_open && done < link->unsent.count;) {
      ssize_t sent =
         send(link->socket, link->unsent.data + done, link->unsent.count - done, MSG_NOSIGNAL);
      if (sent > 0)
         done += (size_t)sent;
      else if (errno != EINTR)
         inspect_link_close(link);
   }
   link->unsent.count = 0;
}

bool inspect_link_ask(struct inspect_link *link)
{
   uint8_t answer = 0;
   inspect_link_flush(link);
   return link->is_open && receive(link, &answer, 1) && answer;
}

static bool append(struct inspect_link *link, const void *data, size_t size)
{
   if (link->is_open && !util_array_reserve(&link->unsent, link->unsent.count + size))
      inspect_link_close(link);
   if (!link->is_open || !size)
      return false;
   memcpy(link->unsent.data + link->unsent.count, data, size);
   link->unsent.count += size;
   return true;
}

void inspect_link_begin(struct inspect_link *link, enum inspect_message type)
{
   if (link->unsent.count >= BYTES_WORTH_SENDING)
      inspect_link_flush(link);
   link->last_header = link->unsent.count;
   append(link, &(struct inspect_header){type, 0}, sizeof(struct inspect_header));
}

void inspect_link_add(struct inspect_link *link, const void *data, size_t size)
{
   if (!append(link, data, size))
      return;
   uint32_t total = link->unsent.count - link->last_header - sizeof(struct inspect_header);
   memcpy(link->unsent.data + link->last_header + offsetof(struct inspect_header, size), &total,
          sizeof total);
}

void inspect_link_add_string(struct inspect_link *link, const char *text)
{
   inspect_link_add(link, text, strlen(text) + 1);
}

bool inspect_link_continues(const struct inspect_link *link, enum inspect_message type)
{
   struct inspect_header header;
   if (!link->unsent.count || link->unsent.count >= BYTES_WORTH_SENDING)
      return false;
   memcpy(&header, link->unsent.data + link->last_header, sizeof header);
   return header.type == type;
}
