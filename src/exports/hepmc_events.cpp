#include "exports/hepmc_events.hpp"

#ifdef TEVJET_HAS_HEPMC
#include <HepMC3/GenEvent.h>
#include <HepMC3/GenParticle.h>
#include <HepMC3/GenVertex.h>
#include <HepMC3/WriterAscii.h>
#include <fmt/core.h>

#include <map>
#include <sstream>

#include "exports/event_particles.hpp"
#include "exports/exports.hpp"
#include "files/output_file.hpp"
#include "result/summary.hpp"
#include "run/event_sample.hpp"

namespace tevjet {
namespace {

struct SampleTotals {
  std::vector<double> sums, squares;  // Of the groups, for each weight.
  std::uint64_t groups = 0, points = 0;
};

// The GenCrossSection of HepMC 3.1.2 would write the first weight's value for every weight, and
// Rivet would then scale each variation to the central cross section.
std::string cross_section_text(const SampleTotals& totals) {
  std::string text;
  for (std::size_t n = 0; n < totals.sums.size(); ++n) {
    text += fmt::format("{}{:.10e} {:.3e}", n > 0 ? " " : "", totals.sums[n],
                        std::sqrt(totals.squares[n]));
    if (n == 0) text += fmt::format(" {} {}", totals.groups, totals.points);
  }
  return text;
}

std::shared_ptr<HepMC3::GenRunInfo> run_info(const Plan& plan) {
  auto info = std::make_shared<HepMC3::GenRunInfo>();
  info->tools().push_back({"TeVJet", program_version(), "Parton-level events and counter-events"});
  std::vector<std::string> names = {"Default"};
  for (const Variation& variation : plan.variations) {
    names.push_back(weight_name(variation, plan.pdf ? plan.pdf->lhapdf_id() : std::nullopt,
                                WeightNames::rivet));
  }
  info->set_weight_names(names);
  return info;
}

// One vertex, from the beams to the final particles.
HepMC3::GenVertexPtr only_vertex(const WeightedEvent& event, const EventParticles& particles) {
  constexpr int final_status = 1, beam_status = 4;
  const auto to_hepmc = [](const EventParticle& particle, int status) {
    const FourVector<double>& p = particle.momentum;
    auto made = std::make_shared<HepMC3::GenParticle>(HepMC3::FourVector(p.x, p.y, p.z, p.e),
                                                      particle.id, status);
    made->set_generated_mass(particle.mass);
    return made;
  };
  auto vertex = std::make_shared<HepMC3::GenVertex>();
  for (const EventParticle& beam : particles.beams())
    vertex->add_particle_in(to_hepmc(beam, beam_status));
  for (const EventParticle& particle : particles.finals(event))
    vertex->add_particle_out(to_hepmc(particle, final_status));
  return vertex;
}

void write_group(HepMC3::Writer& writer, const EventGroup& group, int number,
                 const std::string& cross_sections, const EventParticles& particles) {
  for (const WeightedEvent& event : group) {
    HepMC3::GenEvent record(writer.run_info(), HepMC3::Units::GEV, HepMC3::Units::MM);
    record.set_event_number(number);
    record.weights() = event.weights;
    record.add_attribute("GenCrossSection",
                         std::make_shared<HepMC3::StringAttribute>(cross_sections));
    record.add_vertex(only_vertex(event, particles));
    writer.write_event(record);
  }
}

}  // namespace

void require_hepmc() {}

// The events are made twice, since each of them holds the sum of all.
std::uint64_t write_hepmc_events(const std::string& path, const RunningSums& sums,
                                 const Channels& channels, std::uint64_t points,
                                 const std::atomic<bool>& interrupt) {
  const auto check_interrupt = [&] {
    if (interrupt)
      throw std::runtime_error("interrupted before " + path +
                               " was complete, so it was not written");
  };
  const std::vector<double> zeros(1 + channels.plan.variations.size());
  SampleTotals totals{zeros, zeros};
  totals.points = sample_events(sums, channels, points, [&](const EventGroup& group) {
    check_interrupt();
    for (std::size_t n = 0; n < zeros.size(); ++n) {
      double weight = 0;
      for (const WeightedEvent& event : group) weight += event.weights[n];
      totals.sums[n] += weight;
      totals.squares[n] += weight * weight;
    }
    ++totals.groups;
  });
  write_file_in_pieces(path, [&](const AppendPiece& append) {
    constexpr std::streamoff piece_size = 1 << 20;
    std::ostringstream text;
    {
      HepMC3::WriterAscii writer(text, run_info(channels.plan));
      const std::string cross_sections = cross_section_text(totals);
      std::map<int, EventParticles> particles;  // Of each term.
      for (int n = 0; n < channels.size(); ++n)
        particles.try_emplace(channels.term(n), channels.integrand(n).plan());
      int number = 0;
      sample_events(sums, channels, points, [&](const EventGroup& group) {
        check_interrupt();
        write_group(writer, group, ++number, cross_sections, particles.at(group.front().term));
        if (text.tellp() < piece_size) return;
        append(text.view());
        text.str("");
      });
    }  // The writer ends the listing.
    append(text.view());
  });
  return totals.groups;
}

}  // namespace tevjet

#else

namespace tevjet {

void require_hepmc() {
  throw InputError(
      "--events: this tevjet was built without HepMC3; install it (libhepmc3-dev) and build again");
}

std::uint64_t write_hepmc_events(const std::string& /*path*/, const RunningSums& /*sums*/,
                                 const Channels& /*channels*/, std::uint64_t /*points*/,
                                 const std::atomic<bool>& /*interrupt*/) {
  require_hepmc();
  return 0;
}

}  // namespace tevjet

#endif
