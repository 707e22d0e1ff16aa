#pragma once

namespace tevjet {

enum class FactorizationScheme { msbar, dis };

}  // namespace tevjet
