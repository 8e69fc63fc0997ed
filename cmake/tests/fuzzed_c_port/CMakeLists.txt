# A project that has no C++.
cmake_minimum_required(VERSION 3.22)
project(fuzzed_c_port LANGUAGES C)
find_package(uidspec REQUIRED)

uidspec_add_fuzz_target(NAME lenient OP read_packages_list SOURCES port.c)
uidspec_add_fuzz_target(NAME strict OP read_packages_list SOURCES port.c STRICT)
uidspec_add_fuzz_target(NAME with_uid OP packages_for_uid SOURCES port.c SKIP_TAGS text)
uidspec_add_fuzz_target(NAME wrong_op OP get_user_id SOURCES port.c)
uidspec_add_fuzz_target(NAME wrong_field OP read_ps SOURCES port.c FIELDS *.pid "*.\"name")
uidspec_add_fuzz_target(NAME wrong_api OP read_ps SOURCES port.c API 16)
