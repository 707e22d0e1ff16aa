#pragma once

#include <functional>
#include <memory>
#include <stdexcept>
#include <vector>

#include "integrand/batch.hpp"
#include "integrand/charge_conjugation.hpp"
#include "integrand/luminosity.hpp"
#include "setup/plan.hpp"

namespace tevjet {

/// One part of the cross section, as a sum over channels of integrals over the unit cube.
/// Immutable, and shared between threads.
class Integrand {
 public:
  virtual ~Integrand() = default;

  virtual int channels() const { return plan_.phase_space->channels(); }
  virtual int dimensions(int channel) const = 0;
  /// 1 if a coordinate, the Born's last, turns the whole event about the beams; else 0.
  int azimuths() const { return azimuths_; }
  /// For an analysis that cannot tell the azimuth. To be called before any other use.
  void drop_azimuth() { azimuths_ = 0; }
  /// The channel of the Born phase space that a channel starts with, and its first coordinate.
  struct BornOrigin {
    int channel, first_coordinate;
  };
  virtual BornOrigin born_origin(int channel) const { return {channel, 0}; }
  /// From the batch's coordinates, sets its points and all their sub-events.
  virtual void evaluate(int channel, Batch& batch) const = 0;

  /// If not 0, `evaluate` is so costly that it pays to `sketch` a batch, choose this many of its
  /// points, and `finish` only those.
  virtual int points_to_finish() const { return 0; }
  /// As `evaluate`, but the coefficients only resemble the true ones in size.
  virtual void sketch(int /*channel*/, Batch& /*batch*/) const {}
  /// Sets the true coefficients of the points that still pass, in the filled packs.
  virtual void finish(int /*channel*/, Batch& /*batch*/) const {}

  /// Whether it is a term of a split real part.
  virtual bool is_split() const { return false; }

  /// The same from the batch's points, whatever map made them. Only the Born part has it.
  virtual void evaluate_at_points(Batch& /*batch*/) const {}

  /// The momenta of a sub-event of an evaluated point, in the point's frame; returns its legs. The
  /// terms of a split real part have no events to give.
  virtual int sub_event_momenta(const PhasePoint& /*point*/, int /*sub_event*/,
                                Momenta& /*p*/) const {
    throw std::logic_error("events need RealPart::whole");
  }

  const Plan& plan() const { return plan_; }
  Part part() const { return part_; }
  int alphas_power() const {
    return plan_.alphas_power + (part_ == Part::born || part_ == Part::loop_induced ? 0 : 1);
  }
  const std::vector<Luminosity>& luminosities() const { return luminosities_; }
  /// The work of its dearest kernel for one point, as a first guess at what a point costs.
  double kernel_cost() const { return kernel_cost_; }
  const BatchShape& shape() const { return shape_; }
  /// See charge_conjugation.hpp. To be called before any other use.
  void average_conjugates() {
    for (Luminosity& own : luminosities_) own = mean_with_conjugate(own, plan_.legs.hadrons());
  }

 protected:
  /// Starts with one luminosity a group.
  Integrand(const Plan& plan, Part part, const std::vector<FlavourGroup>& groups);

  /// Makes room in the batch for a kernel that gives this many values.
  void reserve(const Kernel& kernel, int values);
  int born_dimensions(int channel) const {
    return plan_.phase_space->dimensions(channel) + azimuths_;
  }
  void generate_born(int channel, Coordinates& r, PhasePoint& point) const;
  /// Applies the flux and the technical cut.
  void complete(int legs, int pack, Batch& batch) const;
  /// Sets the acceptance and fills of a sub-event; false if no lane passes. For `moving`, see
  /// Analysis::analyse_moving.
  bool analyse(const Momenta& p, int legs, const Mask& wanted, int pack, int sub_event,
               Batch& batch, std::span<Pack> moving = {}) const;
  /// The same for all valid points of a batch, as their first sub-events.
  void analyse_points(int legs, Batch& batch) const;
  /// Evaluates the queued points.
  static void run(const TreeKernel& kernel, int values, Batch& batch);

  const Plan& plan_;
  Part part_;
  std::vector<Luminosity> luminosities_;
  BatchShape shape_;

 private:
  int azimuths_ = 1;
  double kernel_cost_ = 0;
  std::vector<int> massless_partons_;  // The legs that the technical cut keeps apart.
};

/// Thinned points are no events to deliver, so that has to be allowed.
std::unique_ptr<Integrand> make_born_integrand(const Plan& plan, bool may_thin = false);
std::unique_ptr<Integrand> make_collinear_integrand(const Plan& plan);
std::unique_ptr<Integrand> make_real_integrand(const Plan& plan);
std::unique_ptr<Integrand> make_remainder_integrand(const Plan& plan);
std::unique_ptr<Integrand> make_crossing_integrand(const Plan& plan);

/// Fills a batch's coordinates with typical Born points, and returns their channel.
using DrawBorns = std::function<int(Batch&)>;

/// One integrand; or with `typical` points a cheap fit to the loops, and what that leaves.
std::vector<std::unique_ptr<Integrand>> make_virtual_integrands(const Plan& plan,
                                                                const DrawBorns& typical);

/// The parts that the plan has. They refer to it.
std::vector<std::unique_ptr<Integrand>> make_integrands(const Plan& plan, RealPart real,
                                                        const DrawBorns& typical = {});

}  // namespace tevjet
