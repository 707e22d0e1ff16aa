#include "integrand/residue.hpp"

namespace tevjet {
namespace {

// Every fill of a run is compared with every other.
constexpr int longest_run = 8;

// Jets of equal pT have no order, so the fills are compared by what they leave in each bin. Returns
// the largest such rest over the mean modulus of a fill.
Pack difference(std::span<const Fill> own, std::span<const Fill> counter) {
  Pack largest = 0.0, moduli = 0.0;
  for (const std::span<const Fill> fills : {own, counter}) {
    for (const auto& [bin, factor] : fills) {
      moduli += abs(factor);
      Pack rest = 0.0;
      for (std::size_t k = 0; k < own.size(); ++k)
        rest += where(own[k].bin == bin, own[k].factor) -
                where(counter[k].bin == bin, counter[k].factor);
      largest = max(largest, abs(rest));
    }
  }
  if (!any((largest != 0.0) || !is_finite(moduli))) return 0.0;
  return select(is_finite(moduli), where(largest != 0.0, (2.0 * own.size()) * largest / moduli),
                Pack(1.0));
}

Pack relative_shift(const Mask& counts, const Pack& a, const Pack& b) {
  const Mask differs = counts && (a != b);
  return any(differs) ? where(differs, 0.5 * abs(a - b) / abs(b)) : Pack(0.0);
}

}  // namespace

Residue::Residue(const std::vector<FillTarget>& fills) {
  for (std::size_t n = 0; n < fills.size(); ++n) {
    if (n == 0 || fills[n].histogram != fills[n - 1].histogram || runs_.back() == longest_run)
      runs_.push_back(0);
    ++runs_.back();
  }
}

Pack Residue::of(int own, int counter, int pack, const Pack& g, Batch& batch) const {
  const Mask passed = batch.acceptance(pack, own).passed;
  const Mask counter_passed = batch.acceptance(pack, counter).passed;
  const Mask both = passed && counter_passed;
  const Pack whole = where(passed || counter_passed, 1.0);
  if (!any(both)) return whole;
  Pack residue = 1.0 - g;
  int first = 0;
  for (const int length : runs_) {
    residue += difference(batch.fills(pack, own).subspan(first, length),
                          batch.fills(pack, counter).subspan(first, length));
    first += length;
  }
  const Acceptance* counter_scales = batch.scales(pack, counter).data();
  for (const auto& [has_scales, mu_r, mu_f] : batch.scales(pack, own)) {
    residue += relative_shift(has_scales && both, mu_r, counter_scales->mu_r);
    residue += relative_shift(has_scales && both, mu_f, counter_scales++->mu_f);
  }
  return select(both && (residue < 1.0), residue, whole);
}

}  // namespace tevjet
