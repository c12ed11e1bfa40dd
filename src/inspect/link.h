/* The connection to the tool. A failure of any kind closes it, after which nothing is sent and the
 * program runs on as if it were not inspected. */
#pragma once

#include <sys/types.h>

#include "inspect/protocol.h"
#include "util/array.h"

struct inspect_link {
   bool is_open;
   int socket;
   ino_t inode; /* tells if the program has closed the descriptor and used its number again */
   UTIL_ARRAY(uint8_t) unsent;
   size_t last_header; /* where the message that is being written starts */
};

bool inspect_link_open(struct inspect_link *link, const char *path,
                       struct inspect_settings *settings);
/* Drops what is unsent. */
void inspect_link_close(struct inspect_link *link);

/* Starts a message, to which the next two add. */
void inspect_link_begin(struct inspect_link *link, enum inspect_message type);
void inspect_link_add(struct inspect_link *link, const void *data, size_t size);
void inspect_link_add_string(struct inspect_link *link, const char *text);
/* Whether the last message is of this type, unsent, and short enough to add to. */
bool inspect_link_continues(const struct inspect_link *link, enum inspect_message type);

void inspect_link_flush(struct inspect_link *link);
/* Flushes, and waits for the tool's yes or no. */
bool inspect_link_ask(struct inspect_link *link);
