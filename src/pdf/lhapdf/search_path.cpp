#include "pdf/lhapdf/search_path.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>

#include "pdf/evolution/cteq61.hpp"
#include "pdf/lhapdf/metadata.hpp"
#include "pdf/number_reader.hpp"

namespace tevjet {
namespace {

namespace fs = std::filesystem;
using Folders = std::vector<fs::path>;

std::optional<std::string> environment(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? std::nullopt : std::optional<std::string>(value);
}

bool is_file(const fs::path& path) {
  std::error_code ignored;
  return fs::is_regular_file(path, ignored);
}

// In alphabetical order; none if the folder cannot be read.
Folders entries_of(const fs::path& folder) {
  Folders entries;
  std::error_code error;
  for (fs::directory_iterator entry(folder, error), end; !error && entry != end;
       entry.increment(error)) {
    entries.push_back(entry->path());
  }
  std::sort(entries.begin(), entries.end());
  return entries;
}

// LHAPDF_DATA_PATH, or else LHAPATH; then, unless it ends in "::", where LHAPDF is installed.
Folders search_path() {
  const std::string listed =
      environment("LHAPDF_DATA_PATH").value_or(environment("LHAPATH").value_or(""));
  Folders folders;
  const auto add = [&](const fs::path& folder) {
    if (std::ranges::find(folders, folder) == folders.end()) folders.push_back(folder);
  };
  for (const std::string& folder : split(listed, ':')) add(folder);
  if (listed.ends_with("::")) return folders;
  for (const std::string& programs : split(environment("PATH").value_or(""), ':')) {
    const fs::path bin = programs;
    if (is_file(bin / "lhapdf-config")) add((bin / "../share/LHAPDF").lexically_normal());
  }
  add("/usr/local/share/LHAPDF");
  add("/usr/share/LHAPDF");
  return folders;
}

fs::path info_file(const fs::path& folder, const std::string& set) {
  return folder / set / (set + ".info");
}

std::vector<std::string> installed_sets(const Folders& folders) {
  std::vector<std::string> names;
  for (const fs::path& folder : folders) {
    for (const fs::path& entry : entries_of(folder)) {
      if (is_file(info_file(folder, entry.filename()))) names.push_back(entry.filename());
    }
  }
  return names;
}

std::optional<int> whole_number(const std::string& text) {
  constexpr std::size_t most_digits = 9;
  if (text.empty() || text.size() > most_digits ||
      text.find_first_not_of("0123456789") != std::string::npos) {
    return std::nullopt;
  }
  return std::stoi(text);
}

std::string searched(const Folders& folders) {
  std::string list;
  for (const fs::path& folder : folders) list += (list.empty() ? "" : ", ") + folder.string();
  return list.empty() ? "an empty search path" : list;
}

// The set with the largest id that is not above this one, by pdfsets.index.
std::optional<SetLocation> indexed_set(int id, const Folders& folders) {
  std::optional<SetLocation> best;
  for (const fs::path& folder : folders) {
    const fs::path index = folder / "pdfsets.index";
    if (!is_file(index)) continue;
    std::string text = read_whole_file(index);
    std::ranges::replace(text, '\t', ' ');
    for (LineReader lines(text, index); lines.advance();) {
      const std::vector<std::string> words = split(lines.line(), ' ');
      const auto first = words.size() < 2 ? std::nullopt : whole_number(words[0]);
      if (!first) lines.reject("expected an id and the name of a set");
      if (*first <= id && (!best || id - *first < best->member)) best = {words[1], id - *first};
    }
  }
  return best;
}

// A set that was unpacked by hand is in no index, but states its own id.
std::optional<SetLocation> set_stating_id(int id, const Folders& folders) {
  for (const fs::path& folder : folders) {
    for (const std::string& name : installed_sets({folder})) {
      try {
        Metadata info;
        info.overlay(read_whole_file(info_file(folder, name)), name);
        const double member = id - info.number("SetIndex", HUGE_VAL);
        if (member >= 0 && member < info.number("NumMembers", 1) && member <= id) {
          return SetLocation{name, static_cast<int>(member)};
        }
      } catch (const InputError&) {
        continue;  // A damaged set is reported when it is asked for.
      }
    }
  }
  return std::nullopt;
}

SetLocation named_by(const UserText& request, const Folders& folders) {
  std::string text = request.text;
  text.erase(text.find_last_not_of(" \t/") + 1);
  text.erase(0, text.find_first_not_of(" \t"));
  if (text.starts_with("~/")) text = environment("HOME").value_or("~") + text.substr(1);
  if (const auto id = whole_number(text)) {
    const auto indexed = indexed_set(*id, folders);
    if (indexed && indexed->member == 0) return *indexed;
    if (const auto stated = set_stating_id(*id, folders)) return *stated;
    if (indexed) return *indexed;
    request.reject(fmt::format("no PDF set in {} has the LHAPDF id {}; give the set's name instead",
                               searched(folders), *id));
  }
  const std::size_t slash = text.rfind('/');
  const auto member = whole_number(text.substr(slash + 1));
  std::error_code ignored;
  if (member && !fs::is_directory(text, ignored)) return {text.substr(0, slash), *member, true};
  return {text};
}

bool find_on_path(SetLocation& set, const Folders& folders) {
  if (set.name.find('/') != std::string::npos) return false;
  for (const fs::path& folder : folders) set.folders.push_back(folder / set.name);
  if (set.file(".info")) return true;
  set.folders.clear();
  return false;
}

// The folder may have been renamed, so the set's name comes from its .info file.
bool find_as_folder(SetLocation& set) {
  const fs::path folder = set.name;
  Folders infos = entries_of(folder);
  std::erase_if(infos, [](const fs::path& entry) {
    return entry.extension() != ".info" || entry.filename().string().starts_with('.');
  });
  if (infos.size() != 1) return false;
  set.name = infos[0].stem();
  set.folders = {folder};
  return true;
}

}  // namespace

std::optional<fs::path> SetLocation::file(const std::string& suffix) const {
  for (const fs::path& folder : folders) {
    if (is_file(folder / (name + suffix))) return folder / (name + suffix);
  }
  return std::nullopt;
}

SetLocation locate_set(const UserText& request) {
  const Folders folders = search_path();
  SetLocation set = named_by(request, folders);
  for (const fs::path& folder : folders) {
    if (!set.configuration && is_file(folder / "lhapdf.conf")) {
      set.configuration = folder / "lhapdf.conf";
    }
  }
  if (find_on_path(set, folders) || find_as_folder(set)) return set;

  std::vector<std::string> known = installed_sets(folders);
  known.emplace_back(built_in_set_name);
  for (const std::string& name : known) {
    if (lower_case(name) != lower_case(set.name)) continue;
    set.name = name;
    find_on_path(set, folders);
    return set;
  }
  if (set.name.find('/') != std::string::npos) {
    request.reject(fmt::format("'{}' is neither SET/MEMBER nor a folder with one .info file in it",
                               request.text));
  }
  request.reject(fmt::format(
      "there is no PDF set '{0}' in {1}. To get it, run 'lhapdf install {0}', or unpack the set's "
      "archive from the LHAPDF project into a folder and add that folder to LHAPDF_DATA_PATH. "
      "Otherwise, {2}",
      set.name, searched(folders), did_you_mean(set.name, known)));
}

}  // namespace tevjet
