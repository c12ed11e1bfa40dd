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

bool jit_receive(int socket, void *data, size_t size, int timeout_seconds)
{
   for (size_t done = 0; done < size;) {
      struct pollfd readable = {.fd = socket, .events = POLLIN};
      ssize_t received = poll(&readable, 1, timeout_seconds * 1000);
      if (received > 0)
         received = recv(socket, (char *)data + done, size - done, MSG_DONTWAIT);
      if (received == 0 || (received < 0 && errno != EINTR))
         return false;
      done += MAX2(received, 0);
   }
   return true;
}
