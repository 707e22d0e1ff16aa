#include "amplitude/loop/numerator.hpp"

#include <algorithm>

namespace tevjet::loop {
namespace {

using integrals::LightCone, integrals::monomial_count, integrals::monomials;
using C = Complex<Pack>;
using Scalar = std::array<C, 1>;
using Spinor = std::array<C, 2>;
using Vector = std::array<C, 4>;  // The matrix elements 00, 01, 10, 11.

template <class Object>
Object zero() {
  Object object;
  object.fill({0.0, 0.0});
  return object;
}

// Written term by term, so that each term is one fused multiply-add.
void add_product(C& sum, const C& a, const C& b) {
  sum = {sum.re + a.re * b.re - a.im * b.im, sum.im + a.re * b.im + a.im * b.re};
}
void subtract_product(C& sum, const C& a, const C& b) {
  sum = {sum.re - a.re * b.re + a.im * b.im, sum.im - a.re * b.im - a.im * b.re};
}

// 2 a.b
C twice_dot(const Vector& a, const Vector& b) {
  C sum = a[0] * b[3];
  add_product(sum, a[3], b[0]);
  subtract_product(sum, a[1], b[2]);
  subtract_product(sum, a[2], b[1]);
  return sum;
}

// The coefficients of the light-cone components of k in 2 v.k.
Vector lowered(const Vector& v) { return {v[3], v[0], -(v[1] + v[2]), times_i(v[2] - v[1])}; }

C contract(const Vector& coefficients, const LightCone<Pack>& k) {
  return k[0] * coefficients[0] + k[1] * coefficients[1] + k[2] * coefficients[2] +
         k[3] * coefficients[3];
}

Vector as_matrix(const LightCone<Pack>& k) {
  return {{{k[0], 0.0}, {k[2], -k[3]}, {k[2], k[3]}, {k[1], 0.0}}};
}

template <bool dotted>
void add_slashed(Spinor& sum, const Vector& v, const Spinor& s) {
  for (int a = 0; a < 2; ++a) {
    if constexpr (dotted) {
      subtract_product(sum[a], v[2 * a], s[1]), add_product(sum[a], v[2 * a + 1], s[0]);
    } else {
      add_product(sum[a], v[a], s[1]), subtract_product(sum[a], v[2 + a], s[0]);
    }
  }
}

void add_spinor_product(Vector& sum, const Spinor& undotted, const Spinor& dotted) {
  for (int a = 0; a < 4; ++a) add_product(sum[a], undotted[a / 2], dotted[a % 2]);
}

// One instruction, with the workspace in which it runs.
class Execution {
 public:
  Execution(const Instruction& instruction, const NumeratorInput& input, Pack* workspace)
      : in_(instruction),
        input_(input),
        workspace_(workspace),
        monomials_(monomial_count(in_.rank)),
        elements_(monomials_ * in_.columns) {}

  // add_term(sum, X, J) is a vertex without a loop momentum.
  template <class Out, class X, class J, class Function>
  [[gnu::flatten]] void bilinear(Function add_term) const {
    for (int o = 0; o < in_.outer; ++o) {
      const X* const x = open_loop<X>(o);
      const J* const j = subtree<J>(o);
      Out* const out = result<Out>(o);
      for (int e = 0; e < elements_; ++e) {
        Out sum = in_.adds ? out[e] : zero<Out>();
        for (int h = 0; h < in_.inner; ++h) add_term(sum, x[h * elements_ + e], j[h]);
        out[e] = sum;
      }
    }
  }

  [[gnu::flatten]] void four_gluons() const {
    for (int n = 0; n < in_.outer * in_.inner2 * in_.inner; ++n) {
      const int h = n % in_.inner, h2 = n / in_.inner % in_.inner2, o = n / in_.inner / in_.inner2;
      const Vector &j = subtree<Vector>(n)[h], &j2 = at<Vector>(in_.j2)[h2];
      const C jj = Pack(0.5) * twice_dot(j, j2);
      const Vector* const x = open_loop<Vector>(n, 1);
      Vector* const out = result<Vector>(o);
      for (int e = 0; e < elements_; ++e) {
        Vector sum = in_.adds || h + h2 > 0 ? out[e] : zero<Vector>();
        const C xj2 = twice_dot(x[e], j2), xj = Pack(0.5) * twice_dot(x[e], j);
        for (int a = 0; a < 4; ++a) {
          add_product(sum[a], xj2, j[a]);
          subtract_product(sum[a], xj, j2[a]);
          subtract_product(sum[a], jj, x[e][a]);
        }
        out[e] = sum;
      }
    }
  }

  // All three terms are contractions of X_a J_b, which is summed over the helicities first.
  [[gnu::flatten]] void three_gluons() const {
    const LightCone<Pack> on_j = momentum(0.5, 0.5), on_x = momentum(-0.5, 1);
    const Vector free = as_matrix(momentum(2, -1));
    for (int o = 0; o < in_.outer; ++o) {
      const Vector *const x = open_loop<Vector>(o), *const j = subtree<Vector>(o);
      Vector* const out = result<Vector>(o);
      for (int e = 0; e < elements_; ++e) {
        std::array<Vector, 4> xj = {zero<Vector>(), zero<Vector>(), zero<Vector>(), zero<Vector>()};
        for (int h = 0; h < in_.inner; ++h) {
#pragma GCC unroll 16
          for (int n = 0; n < 16; ++n) {
            add_product(xj[n / 4][n % 4], x[h * elements_ + e][n / 4], j[h][n % 4]);
          }
        }
        const C dot = Pack(0.5) * (xj[0][3] + xj[3][0] - xj[1][2] - xj[2][1]);
        const auto& times = monomials[e >> column_bits()].times;
        const int column = e & (in_.columns - 1);
        const auto raised = [&](int mu) -> Vector& {
          return out[times[mu] * in_.columns + column];
        };
#pragma GCC unroll 4
        for (int a = 0; a < 4; ++a) {
          const Vector j_slope = lowered(xj[a]);
          const Vector x_slope = lowered({xj[0][a], xj[1][a], xj[2][a], xj[3][a]});
          C constant = out[e][a] + contract(j_slope, on_j) - contract(x_slope, on_x);
          subtract_product(constant, dot, free[a]);
          out[e][a] = constant;
          Vector slope;
          for (int mu = 0; mu < 4; ++mu) slope[mu] = j_slope[mu] - Pack(0.5) * x_slope[mu];
          // The element a of the matrix of l is l+, lx - i ly, lx + i ly or l-.
          slope[a == 0 ? 0 : a == 3 ? 1 : 2] -= dot;
          if (a == 1) slope[3] += times_i(dot);
          if (a == 2) slope[3] -= times_i(dot);
          for (int mu = 0; mu < 4; ++mu) raised(mu)[a] += slope[mu];
        }
      }
    }
  }

  [[gnu::flatten]] void three_gluons_and_trace() const {
    const LightCone<Pack> on_j = momentum(0.5, 0.5), on_x = momentum(-0.5, 1);
    const LightCone<Pack> free = momentum(1, -0.5);
    C* const out = at<C>(in_.out);
    for (int n = 0; n < monomials_; ++n) {
      // The traces of X J_b, of J X_b and of X.J times the unit vector b.
      Vector xj = zero<Vector>(), jx = zero<Vector>(), dots = zero<Vector>();
      for (int h = 0; h < in_.inner; ++h) {
        const Vector* const x = at<Vector>(in_.x) + h * elements_ + 4 * n;
        const Vector& j = at<Vector>(in_.j)[h];
        const C trace = x[0][0] + x[1][1] + x[2][2] + x[3][3];
#pragma GCC unroll 4
        for (int b = 0; b < 4; ++b) {
          add_product(xj[b], trace, j[b]);
          for (int c = 0; c < 4; ++c) add_product(jx[b], j[c], x[c][b]);
          dots[b] += twice_dot(x[b], j);
        }
      }
      const Vector j_slope = lowered(xj), x_slope = lowered(jx);
      const Vector free_slope = {dots[0], dots[3], dots[1] + dots[2], times_i(dots[2] - dots[1])};
      out[n] += contract(j_slope, on_j) - contract(x_slope, on_x) - contract(free_slope, free);
      for (int mu = 0; mu < 4; ++mu) {
        out[monomials[n].times[mu]] += j_slope[mu] - Pack(0.5) * (x_slope[mu] + free_slope[mu]);
      }
    }
  }

  // The factor 1/2 of k.J is left to the weight of the diagram.
  [[gnu::flatten]] void ghost() const {
    const LightCone<Pack> k = momentum(1, 0);
    for (int o = 0; o < in_.outer; ++o) {
      const C* const x = open_loop<C>(o);
      const Vector* const j = subtree<Vector>(o);
      C* const out = result<C>(o);
      for (int n = 0; n < monomials_; ++n) {
        Vector xj = zero<Vector>();
        for (int h = 0; h < in_.inner; ++h) {
          for (int b = 0; b < 4; ++b) add_product(xj[b], x[h * monomials_ + n], j[h][b]);
        }
        const Vector slope = lowered(xj);
        out[n] += contract(slope, k);
        for (int mu = 0; mu < 4; ++mu) out[monomials[n].times[mu]] += slope[mu];
      }
    }
  }

  template <bool dotted>
  [[gnu::flatten]] void propagate() const {
    const LightCone<Pack> r = momentum(1, 0);
    const C across = {r[2], dotted ? -r[3] : r[3]};
    const Pack sign = dotted ? -1.0 : 1.0;
    for (int o = 0; o < in_.outer; ++o) {
      const Spinor* const x = open_loop<Spinor>(o);
      Spinor* const out = result<Spinor>(o);
      for (int e = 0; e < elements_; ++e) {
        const auto& times = monomials[e >> column_bits()].times;
        const int column = e & (in_.columns - 1);
        const auto raised = [&](int mu) -> Spinor& {
          return out[times[mu] * in_.columns + column];
        };
        const C up = sign * x[e][0], down = sign * x[e][1];
        Spinor sum = {out[e][0] + r[0] * down, out[e][1] - r[1] * up};
        subtract_product(sum[0], across, up);
        add_product(sum[1], conj(across), down);
        out[e] = sum;
        raised(0)[0] += down, raised(1)[1] -= up;
        raised(2)[0] -= up, raised(2)[1] += down;
        raised(3)[0] -= times_i(x[e][0]), raised(3)[1] -= times_i(x[e][1]);
      }
    }
  }

  void trace() const {
    const int size = in_.columns;
    for (int n = 0; n < monomials_; ++n) {
      C sum = at<C>(in_.out)[n];
      for (int c = 0; c < size; ++c) sum += at<C>(in_.x)[(n * size + c) * size + c];
      at<C>(in_.out)[n] = sum;
    }
  }

  template <class J>
  [[gnu::flatten]] void weigh(const int* rows) const {
    for (int o = 0; o < in_.outer; ++o) {
      J sum = in_.adds ? at<J>(in_.out)[o] : zero<J>();
      for (int h = 0; h < in_.inner; ++h, ++rows) {
        if (*rows < 0) continue;
        const C weight = Pack(in_.factor) * at<C>(in_.x)[*rows];
        for (std::size_t a = 0; a < sum.size(); ++a)
          add_product(sum[a], weight, at<J>(in_.j)[h][a]);
      }
      at<J>(in_.out)[o] = sum;
    }
  }

  // The mirror images have the conjugate polynomial, so with them only its real part is left.
  void integrate(bool is_mirrored, Laurent& total) const {
    const auto* const tensor = input_.tensor_values + input_.tensors.place(in_.index);
    Laurent sum = total;
    for (int n = 0; n < monomials_; ++n) {
      const C& c = at<C>(in_.x)[n];
      sum.double_pole += c.re * tensor[n].double_pole;
      sum.single_pole += c.re * tensor[n].single_pole.re;
      sum.finite += c.re * tensor[n].finite.re;
      if (is_mirrored) continue;
      sum.single_pole -= c.im * tensor[n].single_pole.im;
      sum.finite -= c.im * tensor[n].finite.im;
    }
    total = sum;
  }

 private:
  template <class Object>
  Object* at(int place) const {
    return reinterpret_cast<Object*>(workspace_ + place);
  }
  template <class X>
  const X* open_loop(int outer, int inner = 0) const {
    return at<X>(in_.x) + (in_.is_first ? 0 : outer * (inner > 0 ? inner : in_.inner) * elements_);
  }
  template <class J>
  const J* subtree(int outer) const {
    return at<J>(in_.j) + (in_.is_first ? outer : 0);
  }
  template <class Out>
  Out* result(int outer) const {
    return at<Out>(in_.out + outer * in_.out_stride);
  }
  int column_bits() const { return in_.columns / 2; }

  // a (k - l) + b (k' - l)
  LightCone<Pack> momentum(double a, double b) const {
    const auto r = [&](unsigned legs) {
      return input_.outflows[integrals::outflow_index(legs)].momentum;
    };
    return integrals::to_light_cone(Pack(a) * r(in_.before) + Pack(b) * r(in_.after));
  }

  const Instruction in_;
  const NumeratorInput& input_;
  Pack* const workspace_;
  const int monomials_, elements_;
};

template <bool dotted>
void quark_vertex(const Execution& run, Action action) {
  if (action == Action::slash_undotted || action == Action::slash_dotted) {
    run.bilinear<Spinor, Spinor, Vector>(
        [](Spinor& sum, const Spinor& x, const Vector& j) { add_slashed<dotted>(sum, j, x); });
  } else if (action == Action::start_undotted || action == Action::start_dotted) {
    run.bilinear<Spinor, Vector, Spinor>(
        [](Spinor& sum, const Vector& x, const Spinor& j) { add_slashed<dotted>(sum, x, j); });
  } else {
    run.bilinear<Vector, Spinor, Spinor>([](Vector& sum, const Spinor& x, const Spinor& j) {
      add_spinor_product(sum, dotted ? j : x, dotted ? x : j);
    });
  }
}

void carry_out(const Numerator& numerator, const Instruction& instruction,
               const NumeratorInput& input, Pack* workspace, Laurent& total) {
  const Execution run(instruction, input, workspace);
  switch (instruction.action) {
    case Action::slash_undotted:
    case Action::start_undotted:
    case Action::end_undotted:
      return quark_vertex<false>(run, instruction.action);
    case Action::slash_dotted:
    case Action::start_dotted:
    case Action::end_dotted:
      return quark_vertex<true>(run, instruction.action);
    case Action::yukawa:
      return run.bilinear<Spinor, Spinor, C>([](Spinor& sum, const Spinor& x, const C& j) {
        add_product(sum[0], j, x[0]), add_product(sum[1], j, x[1]);
      });
    case Action::four_gluons:
      return run.four_gluons();
    case Action::three_gluons:
      return run.three_gluons();
    case Action::three_gluons_and_trace:
      return run.three_gluons_and_trace();
    case Action::ghost:
      return run.ghost();
    case Action::propagate_undotted:
      return run.propagate<false>();
    case Action::propagate_dotted:
      return run.propagate<true>();
    case Action::trace:
      return run.trace();
    case Action::clear:
      return static_cast<void>(
          std::fill_n(workspace + instruction.out, instruction.out_stride, Pack(0.0)));
    case Action::weigh: {
      const int* const rows = numerator.rows.data() + instruction.index;
      if (instruction.out_stride == 8) return run.weigh<Vector>(rows);
      return instruction.out_stride == 4 ? run.weigh<Spinor>(rows) : run.weigh<Scalar>(rows);
    }
    case Action::integrate:
      return run.integrate(numerator.is_mirrored, total);
  }
}

void prepare(const Numerator& numerator, const NumeratorInput& input, Pack* workspace) {
  std::fill_n(workspace, unit_matrices_end, Pack(0.0));
  for (const int size : {1, 2, 4}) {
    for (int c = 0; c < size; ++c) workspace[unit_matrix(size) + 2 * c * (size + 1)] = 1.0;
  }
  for (const auto& [output, size, place] : numerator.loads) {
    const auto& [c, source] = input.trees.outputs[output];
    for (int k = 0; k < size; ++k) workspace[place + k] = c * input.tree_values[source + k];
  }
  Pack* weight = workspace + numerator.weights;
  for (std::size_t row = 0; row < numerator.colour_factors.size(); row += numerator.colours) {
    const Pack* born = workspace + numerator.born;
    for (int h = 0; h < numerator.helicities; ++h) {
      Pack re = 0.0, im = 0.0;
      for (int b = 0; b < numerator.colours; ++b) {
        re += numerator.colour_factors[row + b] * *born++;
        im -= numerator.colour_factors[row + b] * *born++;
      }
      *weight++ = re, *weight++ = im;
    }
  }
}

}  // namespace

Interference evaluate(const Numerator& numerator, const NumeratorInput& input, Pack* workspace) {
  prepare(numerator, input, workspace);
  Interference sum = {{0.0, 0.0, 0.0}, {}};
  sum.counterterms.fill(0.0);
  for (const auto& [flavour, weight, amplitude] : numerator.counterterms) {
    sum.counterterms[flavour] +=
        workspace[weight] * workspace[amplitude] - workspace[weight + 1] * workspace[amplitude + 1];
  }
  for (const Instruction& instruction : numerator.instructions) {
    carry_out(numerator, instruction, input, workspace, sum.loops);
  }
  return sum;
}

}  // namespace tevjet::loop
