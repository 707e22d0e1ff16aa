#include "setup/slots.hpp"

namespace tevjet {

Slots make_slots(const std::vector<HistogramSettings>& histograms, int hadrons) {
  Slots slots;
  for (const HistogramSettings& histogram : histograms) {
    slots.first_of_histogram.push_back(slots.size);
    for (std::size_t bin = 0; bin < histogram.shape.bin_count(); ++bin) {
      slots.bins.push_back(slots.size + HistogramShape::slot_of(bin));
    }
    slots.size += histogram.shape.slot_count();
  }
  slots.first_partonic_channel = slots.size;
  slots.size += static_cast<int>(partonic_channel_names(hadrons).size());
  return slots;
}

std::vector<std::string> partonic_channel_names(int hadrons) {
  if (hadrons == 2) return {"qq", "qg", "gg"};
  if (hadrons == 1) return {"q", "g"};
  return {};
}

}  // namespace tevjet
