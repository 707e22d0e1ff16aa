// ROOT's serialisation: big-endian numbers, counted strings, and objects that state their length.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace tevjet {

class RootBuffer {
 public:
  const std::string& bytes() const { return bytes_; }
  int size() const { return static_cast<int>(bytes_.size()); }

  template <class Number, class... Values>
  RootBuffer& put(Values... values) {
    (put_number(static_cast<Number>(values)), ...);
    return *this;
  }
  RootBuffer& raw(std::string_view bytes) {
    bytes_ += bytes;
    return *this;
  }
  RootBuffer& zeros(std::size_t count) { return raw(std::string(count, '\0')); }
  RootBuffer& tstring(std::string_view text) {
    put<std::uint8_t>(std::min<std::size_t>(text.size(), 255));
    if (text.size() >= 255) put<std::int32_t>(text.size());
    return raw(text);
  }
  RootBuffer& tarray(const std::vector<double>& values) {
    put<std::int32_t>(values.size());
    for (const double value : values) put<double>(value);
    return *this;
  }
  /// An object, or a base class, of this class version.
  RootBuffer& object(int version, const RootBuffer& members) {
    return put<std::uint32_t>(byte_count_flag | (members.size() + 2))
        .put<std::int16_t>(version)
        .raw(members.bytes_);
  }
  /// An object behind a pointer, which also names its class.
  RootBuffer& pointer(std::string_view class_name, int version, const RootBuffer& members) {
    RootBuffer tagged;
    tagged.put<std::uint32_t>(new_class_tag).raw(class_name).zeros(1).object(version, members);
    return put<std::uint32_t>(byte_count_flag | tagged.size()).raw(tagged.bytes_);
  }
  RootBuffer& tobject() { return put<std::int16_t>(1).put<std::uint32_t>(0, on_heap_not_deleted); }
  RootBuffer& tnamed(std::string_view name, std::string_view title) {
    return object(1, RootBuffer().tobject().tstring(name).tstring(title));
  }

 private:
  static constexpr std::uint32_t byte_count_flag = 0x40000000, new_class_tag = 0xFFFFFFFF,
                                 on_heap_not_deleted = 0x03000000;

  template <class Number>
  void put_number(Number value) {
    auto bytes = std::bit_cast<std::array<char, sizeof(Number)>>(value);
    if constexpr (std::endian::native == std::endian::little) std::ranges::reverse(bytes);
    bytes_.append(bytes.data(), bytes.size());
  }

  std::string bytes_;
};

/// The StreamerInfo record: a TList that describes TH1D and each class that it is made of.
RootBuffer th1d_class_descriptions();

}  // namespace tevjet
