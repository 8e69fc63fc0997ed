/* In place of what uidspec_add_fuzz_target writes: the variable SETTINGS, as in "OP,read_ps". */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const char* uidspec_fuzz_settings[16];

__attribute__((constructor)) static void read_settings(void) {
  static char text[200];
  snprintf(text, sizeof text, "%s", getenv("SETTINGS"));
  const char** next = uidspec_fuzz_settings;
  for (char* word = strtok(text, ","); word != NULL; word = strtok(NULL, ",")) *next++ = word;
}
