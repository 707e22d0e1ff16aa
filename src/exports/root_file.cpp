// The file is a header and then records: the top directory, the histograms, the list of their
// keys, the class descriptions, and the list of free space. Each record starts with its TKey.
#include "exports/root_file.hpp"

#include <algorithm>
#include <cctype>
#include <set>
#include <stdexcept>

#include "exports/root_buffer.hpp"

namespace tevjet {
namespace {

using std::int16_t, std::int32_t;

constexpr int first_record = 100, largest_file = 2'000'000'000;
constexpr const char* top_directory = "tevjet.root";
// 1 January 1995, ROOT's epoch: equal results give equal files.
constexpr std::uint32_t root_date = 1 << 22 | 1 << 17;

RootBuffer axis_members(const char* name, const std::string& title,
                        const std::vector<double>& edges) {
  constexpr int divisions = 510, black = 1, helvetica = 42;
  RootBuffer style, axis;
  style.put<int32_t>(divisions).put<int16_t>(black, black, helvetica);
  style.put<float>(0.005, 0.035, 0.03, 1, 0.035).put<int16_t>(black, helvetica);
  axis.tnamed(name, title).object(4, style);
  axis.put<int32_t>(edges.size() - 1).put<double>(edges.front(), edges.back());
  axis.tarray(edges.size() > 2 ? edges : std::vector<double>{});
  // No zoom, no time display and no labels.
  return axis.put<int32_t>(0, 0).put<int16_t>(0).put<char>(0).tstring("").put<int32_t>(0, 0);
}

std::vector<double> with_flow_bins(std::vector<double> cells, std::size_t bins) {
  if (cells.size() == bins) {
    cells.insert(cells.begin(), 0);
    cells.push_back(0);
  }
  if (bins == 0 || cells.size() != bins + 2) {
    throw std::invalid_argument("a ROOT histogram needs one value and one error a bin");
  }
  return cells;
}

RootBuffer th1d_object(const RootHistogram& histogram, const std::string& name) {
  const std::size_t bins = std::max<std::size_t>(histogram.edges.size(), 1) - 1;
  const std::vector<double> values = with_flow_bins(histogram.values, bins);
  std::vector<double> variances = with_flow_bins(histogram.errors, bins);
  for (double& error : variances) error *= error;
  double sum_w = 0, sum_w2 = 0, sum_wx = 0, sum_wx2 = 0;
  for (std::size_t bin = 1; bin <= bins; ++bin) {
    const double x = (histogram.edges[bin - 1] + histogram.edges[bin]) / 2;
    sum_w += values[bin];
    sum_w2 += variances[bin];
    sum_wx += values[bin] * x;
    sum_wx2 += values[bin] * x * x;
  }
  const double entries = std::max(1.0, sum_w2 > 0 ? sum_w * sum_w / sum_w2 : 0);
  constexpr int dark_blue = 602, solid_fill = 1001, automatic_range = -1111, neutral_overflows = 2;

  RootBuffer base;
  base.tnamed(name, histogram.title)
      .object(2, RootBuffer().put<int16_t>(dark_blue, 1, 1))     // TAttLine
      .object(2, RootBuffer().put<int16_t>(0, solid_fill))       // TAttFill
      .object(2, RootBuffer().put<int16_t>(1, 1).put<float>(1))  // TAttMarker
      .put<int32_t>(values.size())
      .object(10, axis_members("xaxis", histogram.x_title, histogram.edges))
      .object(10, axis_members("yaxis", histogram.y_title, {0, 1}))
      .object(10, axis_members("zaxis", "", {0, 1}))
      .put<int16_t>(0, 1000)  // Offset and width of a bar.
      .put<double>(entries, sum_w, sum_w2, sum_wx, sum_wx2, automatic_range, automatic_range, 0)
      .tarray({})
      .tarray(variances)
      .tstring("")
      .object(5, RootBuffer().tobject().tstring("").put<int32_t>(0))  // No fitted functions.
      .put<int32_t>(0)                                                // No buffer of entries.
      .put<char>(0)
      .put<int32_t>(0, neutral_overflows);
  return RootBuffer().object(3, RootBuffer().object(8, base).tarray(values));
}

struct Record {
  int start;
  RootBuffer key, data;

  int size() const { return key.size() + data.size(); }
  int end() const { return start + size(); }
};

Record make_record(int start, const char* class_name, const std::string& name,
                   const std::string& title, const RootBuffer& data) {
  if (data.bytes().size() + title.size() + 1000 > static_cast<std::size_t>(largest_file - start)) {
    throw std::runtime_error("the ROOT file would exceed 2 GB; use fewer bins or variations");
  }
  RootBuffer names, key;
  names.tstring(class_name).tstring(name).tstring(title.substr(0, 10'000));
  const int key_size = 26 + names.size();
  key.put<int32_t>(key_size + data.size()).put<int16_t>(4).put<int32_t>(data.size(), root_date);
  key.put<int16_t>(key_size, 1).put<int32_t>(start, start == first_record ? 0 : first_record);
  return {start, key.raw(names.bytes()), data};
}

Record file_record(int start, const RootBuffer& data) {
  return make_record(start, "TFile", top_directory, "", data);
}

// The directory's key, with its name and title once more.
int directory_name_size() {
  return file_record(first_record, RootBuffer().tstring(top_directory).tstring("")).size();
}

Record directory_record(const Record& keys, const RootBuffer& uuid) {
  RootBuffer data;
  data.tstring(top_directory).tstring("").put<int16_t>(5);
  data.put<int32_t>(root_date, root_date, keys.size(), directory_name_size(), first_record, 0,
                    keys.start);
  return file_record(first_record, data.raw(uuid.bytes()).zeros(12));
}

Record free_space_record(int start) {
  const auto from = [&](int end) {
    return file_record(start, RootBuffer().put<int16_t>(1).put<int32_t>(end, largest_file));
  };
  return from(from(0).end());
}

RootBuffer uuid_of(const std::string& contents) {
  return RootBuffer().put<int16_t>(1).put<std::uint64_t>(std::hash<std::string>()(contents),
                                                         contents.size());
}

}  // namespace

std::string root_file(const std::vector<RootHistogram>& histograms) {
  std::vector<std::string> names;
  names.reserve(histograms.size());
  for (const RootHistogram& histogram : histograms) names.push_back(histogram.name);
  names = portable_names(names);

  RootBuffer body, key_list;
  int end = directory_record({}, uuid_of("")).end();
  const auto append = [&](const Record& record) {
    body.raw(record.key.bytes()).raw(record.data.bytes());
    end = record.end();
    return record;
  };
  key_list.put<int32_t>(histograms.size());
  for (std::size_t h = 0; h < histograms.size(); ++h) {
    const RootBuffer object = th1d_object(histograms[h], names[h]);
    key_list.raw(
        append(make_record(end, "TH1D", names[h], histograms[h].title, object)).key.bytes());
  }
  const Record keys = append(file_record(end, key_list));
  const Record classes = append(
      make_record(end, "TList", "StreamerInfo", "Doubly linked list", th1d_class_descriptions()));
  const Record free_space = append(free_space_record(end));
  const RootBuffer uuid = uuid_of(body.bytes());
  const Record directory = directory_record(keys, uuid);

  constexpr int root_version = 62400, pointer_bytes = 4, uncompressed = 0;
  RootBuffer file;
  file.raw("root").put<int32_t>(root_version, first_record, end, free_space.start,
                                free_space.size(), 1);
  file.put<int32_t>(directory_name_size()).put<char>(pointer_bytes);
  file.put<int32_t>(uncompressed, classes.start, classes.size()).raw(uuid.bytes());
  file.zeros(first_record - file.size()).raw(directory.key.bytes()).raw(directory.data.bytes());
  return file.raw(body.bytes()).bytes();
}

std::vector<std::string> portable_names(const std::vector<std::string>& names) {
  const auto is_foreign = [](unsigned char c) {
    return c > 127 || !(std::isalnum(c) || c == '_' || c == '.' || c == '+' || c == '-');
  };
  // A name that is portable as typed keeps its spelling, even if it comes later.
  const std::set<std::string> typed(names.begin(), names.end());
  std::set<std::string> taken;
  std::vector<std::string> portable;
  for (const std::string& name : names) {
    std::string plain = name.empty() ? "_" : name.substr(0, 1000);
    std::ranges::replace_if(plain, is_foreign, '_');
    std::string unique = plain;
    for (std::size_t n = portable.size() + 1;
         taken.contains(unique) || (unique != name && typed.contains(unique)); ++n) {
      unique = plain + '_' + std::to_string(n);
    }
    taken.insert(unique);
    portable.push_back(unique);
  }
  return portable;
}

}  // namespace tevjet
