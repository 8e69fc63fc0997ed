/* Replies with the variable REPLY, in which %lld stands for the uid, or for "names" and "256 names"
 * with those in the output of `pm list packages`. Without REPLY it reads out of bounds. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <uidspec/json_string.h>

int64_t uidspec_argument(const char* name);

static char reply[1 << 20];

static const char* names(const uint8_t* file, size_t size, size_t room) {
  const size_t start = strlen("package:");
  char* end = reply + sprintf(reply, "{\"ok\":{");
  for (size_t at = 0, length = 0; at < size && room > 0; at += length + 1) {
    for (length = 0; at + length < size && file[at + length] != '\n';) ++length;
    if (length < start || memcmp(file + at, "package:", start) != 0) continue;
    --room;
    if (end[-1] != '{') *end++ = ',';
    end += uidspec_json_string(end, file + at + start, length - start);
    end += sprintf(end, ":null");
  }
  strcpy(end, "}}");
  return reply;
}

const char* uidspec_port_answer(const uint8_t* file, size_t size) {
  const char* pattern = getenv("REPLY");
  if (pattern == NULL) return file[size] ? "" : NULL;
  if (strcmp(pattern, "names") == 0) return names(file, size, SIZE_MAX);
  if (strcmp(pattern, "256 names") == 0) return names(file, size, 256);
  if (strchr(pattern, '%') == NULL) return pattern;
  snprintf(reply, sizeof reply, pattern, (long long)uidspec_argument("uid"));
  return reply;
}
