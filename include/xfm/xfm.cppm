// `import xfm;` gives what xfm.hpp, io.hpp and hash.hpp declare. The names belong to no module, so a file may include
// xfm's headers too, before the import. docs/platforms.md says why the other opt-in headers are left out.
module;

#include "detail/lanes/system.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <ostream>
#include <sstream>
#include <stdio.h>
#include <string>
#include <version>

#if defined(__cpp_lib_format)
#include <format>
#endif

export module xfm;

export extern "C++" {
#include "hash.hpp"
#include "io.hpp"
}
