#pragma once

#include "integrand/integrand.hpp"

namespace tevjet {

/// What the parts that live on the Born phase space share.
class BornKinematics : public Integrand {
 public:
  int dimensions(int channel) const override { return born_dimensions(channel); }

  int sub_event_momenta(const PhasePoint& point, int /*sub_event*/, Momenta& p) const override {
    p = point.p;
    return plan_.legs.size();
  }

 protected:
  BornKinematics(const Plan& plan, Part part) : Integrand(plan, part, plan.borns) {}

  /// The first `skipped` coordinates are the caller's.
  void generate(int channel, int skipped, Batch& batch) const {
    for (int pack = 0; pack < Batch::packs; ++pack) {
      PhasePoint& point = batch.points[pack];
      Coordinates r(batch.coordinates[pack].data() + skipped);
      generate_born(channel, r, point);
      complete(plan_.legs.size(), pack, batch);
    }
  }

  /// Analyses the points, and queues those that pass.
  void queue_accepted(Batch& batch) const {
    analyse_points(plan_.legs.size(), batch);
    queue_passed(batch);
  }

  /// mu_R is the `e` of each one's extra vector.
  void queue_passed(Batch& batch) const {
    batch.repacker.clear(plan_.legs.size());
    for (int pack = 0; pack < batch.filled_packs; ++pack) {
      const auto& [passed, mu_r, mu_f] = batch.acceptance(pack, 0);
      if (any(passed)) batch.repacker.push(batch.points[pack].p, {mu_r, 0.0, 0.0, 0.0}, passed);
    }
  }

  /// Calls function(pack, values) for each pack with a lane that passed.
  template <class Function>
  static void collect(int values, Batch& batch, Function&& function) {
    const std::span<Pack> results = std::span(batch.values).first(values);
    for (int pack = 0; pack < batch.filled_packs; ++pack) {
      if (!any(batch.acceptance(pack, 0).passed)) continue;
      batch.repacker.pull(batch.acceptance(pack, 0).passed, results);
      function(pack, results);
    }
  }
};

}  // namespace tevjet
