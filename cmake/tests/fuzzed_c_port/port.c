/* Replies with the variable REPLY, in which %lld stands for the uid, or else reads out of bounds. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int64_t uidspec_argument(const char* name);

const char* uidspec_port_answer(const uint8_t* file, size_t size) {
  static char reply[100];
  const char* pattern = getenv("REPLY");
  if (pattern == NULL) return file[size] ? "" : NULL;
  if (strchr(pattern, '%') == NULL) return pattern;
  snprintf(reply, sizeof reply, pattern, (long long)uidspec_argument("uid"));
  return reply;
}
