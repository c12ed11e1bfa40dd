/* Whole messages over a stream socket. */
#include "exec/protocol.h"

#include <errno.h>
#include <poll.h>
#include <sys/socket.h>

#include "build_identity.h"

const uint64_t jit_build_identity = BUILD_IDENTITY;

bool jit_send(int socket, const void *data, size_t size)
{
   for (size_t done = 0; done < size;) {
      ssize_t sent = send(socket, (const char *)data + done, size - done, MSG_NOSIGNAL);
      if (sent < 0 && errno != EINTR)
         return false;
      done += MAX2(sent, 0);
   }
   return true;
}

/* A second at a time, since nothing wakes poll() when its descriptor is closed. */
static bool wait_for_data(int socket, int timeout_seconds, bool (*is_open)(void))
{
   for (int waited = 0; waited < timeout_seconds;) {
      int ready = poll(&(struct pollfd){.fd = socket, .events = POLLIN}, 1, 1000);
      if ((ready < 0 && errno != EINTR) || (is_open && !is_open()))
         return false;
      if (ready > 0)
         return true;
      waited += ready == 0;
   }
   return false;
}

bool jit_receive(int socket, void *data, size_t size, int timeout_seconds, bool (*is_open)(void))
{
   for (size_t done = 0; done < size;) {
      if (!wait_for_data(socket, timeout_seconds, is_open))
         return false;
      ssize_t received = recv(socket, (char *)data + done, size - done, MSG_DONTWAIT);
      if (received <= 0)
         return false;
      done += received;
   }
   return true;
}
