/* Quotes any bytes as a JSON string, for the reply of a port in C99 or C++11 and later.
 * It needs no library. A damaged file can hold anything, and a reply must be UTF-8, so what is not
 * UTF-8 becomes U+FFFD. */
#ifndef UIDSPEC_JSON_STRING_H_
#define UIDSPEC_JSON_STRING_H_

#include <stddef.h>

/* Room that is enough for `size` bytes, with the quotes and the final NUL. */
#define UIDSPEC_JSON_STRING_ROOM(size) (6 * (size) + 3)

/* The length of the character at the start of `bytes`, which are `size` > 0. Where that is not
 * UTF-8, minus the number of bytes that one U+FFFD stands for. */
static inline int uidspec_utf8_length(const unsigned char* bytes, size_t size) {
  const unsigned lead = bytes[0];
  const int length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  /* The second byte rules out long forms, surrogates and what lies beyond U+10FFFF. */
  unsigned low = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
  unsigned high = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;
  int at;
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return -1;
  for (at = 1; at < length; ++at) {
    if ((size_t)at == size || bytes[at] < low || bytes[at] > high) return -at;
    low = 0x80;
    high = 0xbf;
  }
  return length;
}

/* Writes `bytes` in quotes, and a NUL, to `out`, which has UIDSPEC_JSON_STRING_ROOM(size) bytes.
 * Returns the length without the NUL. */
static inline size_t uidspec_json_string(char* out, const void* bytes, size_t size) {
  const unsigned char* in = (const unsigned char*)bytes;
  size_t end = 0;
  size_t at = 0;
  out[end++] = '"';
  while (at < size) {
    int length = uidspec_utf8_length(in + at, size - at);
    if (length < 0 || in[at] < ' ' || in[at] == '"' || in[at] == '\\') {
      const unsigned code = length < 0 ? 0xfffdU : in[at];
      int shift;
      out[end++] = '\\';
      out[end++] = 'u';
      for (shift = 12; shift >= 0; shift -= 4) out[end++] = "0123456789abcdef"[code >> shift & 15];
      at += (size_t)(length < 0 ? -length : length);
    } else {
      for (; length > 0; --length) out[end++] = (char)in[at++];
    }
  }
  out[end++] = '"';
  out[end] = '\0';
  return end;
}

#ifdef __cplusplus
#include <string>

namespace uidspec {

inline std::string json_string(const char* bytes, size_t size) {
  std::string json(UIDSPEC_JSON_STRING_ROOM(size), '\0');
  json.resize(uidspec_json_string(&json[0], bytes, size));
  return json;
}

inline std::string json_string(const std::string& bytes) {
  return json_string(bytes.data(), bytes.size());
}

} /* namespace uidspec */
#endif

#endif
