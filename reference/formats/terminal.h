#pragma once

#include "uidspec/formats/terminal.h"
