// The library: a card with an observable written in C++, and an amplitude at one point.
#include <cmath>
#include <iostream>
#include <tevjet/tevjet.hpp>

// The lepton pair's phi*, a stand-in for its pt / m that needs only the leptons' directions.
double phi_star(const tevjet::Event& event) {
  const tevjet::Particle &a = event.particles[0], &b = event.particles[1];
  const auto eta = [](const tevjet::Particle& p) { return std::atanh(p.pz / p.e); };
  const double azimuth = std::atan2(a.px * b.py - a.py * b.px, a.px * b.px + a.py * b.py);
  return 1 / (std::tan(std::abs(azimuth) / 2) * std::cosh((eta(a) - eta(b)) / 2));
}

int main() try {
  tevjet::Setup setup = tevjet::Setup::from_yaml(R"(
    process: p p > e+ e- j
    beams: [6500, 6500]
    jets: {algorithm: antikt, radius: 0.4, keep: pt > 30}
    cuts: ['66 < m(e+, e-) < 116', njets >= 1]
  )");
  setup.define("phi_star", phi_star)
      .add_histogram("angle", "phi_star", {0.05, 0.2, 0.5, 1, 3})
      .set("stop.points", 300000);
  const tevjet::Results results = setup.run();
  std::cout << results.table();
  results.write("phi_star", {"json", "html"});

  const tevjet::Measurement first = results.histogram("angle").nlo.front();
  std::cout << "First bin at NLO: " << first.value << " +- " << first.error << " pb\n";

  const tevjet::MatrixElement amplitude("u u~ > e+ e-", setup);
  const tevjet::PointMomenta point = {
      {50, 0, 0, 50}, {50, 0, 0, -50}, {50, 30, 0, 40}, {50, -30, 0, -40}};
  std::cout << "|M|^2 = " << amplitude.born(point)
            << ", one-loop finite part = " << amplitude.one_loop(point, 100).finite << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
