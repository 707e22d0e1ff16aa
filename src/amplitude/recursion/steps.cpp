#include "amplitude/recursion/steps.hpp"

#include <array>

namespace tevjet::inline recursion {
namespace {

template <class T>
struct Spinor {
  Complex<T> up, down;
};

template <class T>
T inverse_of(const T& x) {
#if defined(__AVX512F__)
  // Two Newton steps take 14 bits to full precision, in a fraction of the time of a division.
  if constexpr (std::is_same_v<T, Pack>) {
    Pack y = _mm512_rcp14_pd(x);
    for (int n = 0; n < 2; ++n) y += y * (1.0 - x * y);
    return y;
  }
#endif
  return T(1.0) / x;
}

template <class T>
T inverse_root_of(const T& x) {
#if defined(__AVX512F__)
  if constexpr (std::is_same_v<T, Pack>) {
    Pack y = _mm512_rsqrt14_pd(x);
    for (int n = 0; n < 2; ++n) y += 0.5 * y * (1.0 - x * y * y);
    return y;
  }
#endif
  return T(1.0) / sqrt(x);
}

template <class T>
Complex<T> complex_at(const T* x, int index = 0) {
  return {x[2 * index], x[2 * index + 1]};
}

template <class T>
Spinor<T> spinor_at(const T* x, const T& c) {
  return {c * complex_at(x, 0), c * complex_at(x, 1)};
}

// These are written term by term so that each term is one fused multiply-add.
template <class T>
void add_product(Complex<T>& sum, const Complex<T>& a, const Complex<T>& b) {
  sum = {sum.re + a.re * b.re - a.im * b.im, sum.im + a.re * b.im + a.im * b.re};
}

template <class T>
void subtract_product(Complex<T>& sum, const Complex<T>& a, const Complex<T>& b) {
  sum = {sum.re - a.re * b.re + a.im * b.im, sum.im - a.re * b.im - a.im * b.re};
}

/// a0 b1 - a1 b0
template <class T>
Complex<T> cross(const Complex<T>& a0, const Complex<T>& a1, const Complex<T>& b0,
                 const Complex<T>& b1) {
  Complex<T> result = a0 * b1;
  subtract_product(result, a1, b0);
  return result;
}

template <class T>
Complex<T> bracket_of(const T* a, const T* b) {
  return cross(complex_at(a, 0), complex_at(a, 1), complex_at(b, 0), complex_at(b, 1));
}

/// The undotted spinor of a light-like momentum, in the form that is regular in its hemisphere.
template <class T>
Spinor<T> weyl_spinor_of(const T* p) {
  const auto forward = p[0] >= p[1];
  const T large = select(forward, p[0], p[1]), zero(0.0);
  const T scale = inverse_root_of(large);
  return {scale * Complex<T>{select(forward, large, p[2]), select(forward, zero, -p[3])},
          scale * Complex<T>{select(forward, p[2], large), select(forward, p[3], zero)}};
}

template <class T>
T overlap_real(const T* a, const T* b, int length) {
  T re = a[0] * b[0], im = a[1] * b[1];
  for (int k = 2; k < 2 * length; k += 2) {
    re += a[k] * b[k];
    im += a[k + 1] * b[k + 1];
  }
  return re + im;
}

template <class T>
T overlap_imaginary(const T* a, const T* b, int length) {
  T plus = a[0] * b[1], minus = a[1] * b[0];
  for (int k = 2; k < 2 * length; k += 2) {
    plus += a[k] * b[k + 1];
    minus += a[k + 1] * b[k];
  }
  return plus - minus;
}

/// The running sum. A vector's elements 00, 01, 10 and 11 are s0 to s3.
template <class T>
struct Accumulator {
  using C = Complex<T>;
  C s0 = zero(), s1 = zero(), s2 = zero(), s3 = zero();

  /// The compiler may leave out the addition of -0, but not that of +0.
  static C zero() { return {T(-0.0), T(-0.0)}; }

  template <int size>
  void add(const T& c, const T* a) {
    s0 += c * complex_at(a, 0);
    if constexpr (size > 2) s1 += c * complex_at(a, 1);
    if constexpr (size > 4) s2 += c * complex_at(a, 2), s3 += c * complex_at(a, 3);
  }

  template <int size>
  void add(const C& c, const T* a) {
    add_product(s0, c, complex_at(a, 0));
    if constexpr (size > 2) add_product(s1, c, complex_at(a, 1));
    if constexpr (size > 4)
      add_product(s2, c, complex_at(a, 2)), add_product(s3, c, complex_at(a, 3));
  }

  template <int size>
  void rescale(const T& c) {
    s0 = c * s0;
    if constexpr (size > 2) s1 = c * s1;
    if constexpr (size > 4) s2 = c * s2, s3 = c * s3;
  }

  /// Adds x0 s1 - x1 s0 to the first element, and the same with y to the second.
  void add_slash(const C& x0, const C& x1, const C& y0, const C& y1, const Spinor<T>& s) {
    add_product(s0, x0, s.down);
    subtract_product(s0, x1, s.up);
    add_product(s1, y0, s.down);
    subtract_product(s1, y1, s.up);
  }

  /// The same for a hermitian matrix: x = (p[0], across) and y = (conj(across), p[1]).
  void add_slash(const T* p, const C& across, const Spinor<T>& s) {
    s0 += p[0] * s.down;
    subtract_product(s0, across, s.up);
    add_product(s1, conj(across), s.down);
    s1 -= p[1] * s.up;
  }

  void add_momentum(const C& c, const T* p) {
    s0 += p[0] * c;
    add_product(s1, c, C{p[2], -p[3]});
    add_product(s2, c, C{p[2], p[3]});
    s3 += p[1] * c;
  }

  void add_spinor_product(const Spinor<T>& a, const T* b) {
    add_product(s0, a.up, complex_at(b, 0));
    add_product(s1, a.up, complex_at(b, 1));
    add_product(s2, a.down, complex_at(b, 0));
    add_product(s3, a.down, complex_at(b, 1));
  }

  template <int size>
  void load(const T* x) {
    s0.re = x[0];
    if constexpr (size > 1) s0.im = x[1];
    if constexpr (size > 2) s1 = complex_at(x, 1);
    if constexpr (size > 4) s2 = complex_at(x, 2), s3 = complex_at(x, 3);
  }

  template <int size>
  void store(T* x) const {
    x[0] = s0.re;
    if constexpr (size > 1) x[1] = s0.im;
    if constexpr (size > 2) x[2] = s1.re, x[3] = s1.im;
    if constexpr (size > 4) x[4] = s2.re, x[5] = s2.im, x[6] = s3.re, x[7] = s3.im;
  }
};

template <Op op, class T>
void add_real_term(T& sum, const T& c, const T* a, const T* b, int length) {
  if constexpr (op == Op::add_real) sum += c * a[0];
  if constexpr (op == Op::real_product) sum += c * a[0] * b[0];
  if constexpr (op == Op::inverse) sum += c * inverse_of(a[0]);
  if constexpr (op == Op::inverse_root) sum += c * inverse_root_of(abs(a[0]));
  if constexpr (op == Op::momentum_dot) {
    sum += c * (a[0] * b[1] + a[1] * b[0] - T(2.0) * (a[2] * b[2] + a[3] * b[3]));
  }
  if constexpr (op == Op::bracket_squared) sum += c * norm(bracket_of(a, b));
  if constexpr (op == Op::overlap_re) sum += c * overlap_real(a, b, length);
  if constexpr (op == Op::overlap_im) sum += c * overlap_imaginary(a, b, length);
}

template <Op op, class T>
void add_complex_term(Accumulator<T>& sum, const T& c, const T* a, const T* b) {
  const auto A = [a](int index) { return complex_at(a, index); };
  const auto B = [b](int index) { return complex_at(b, index); };
  if constexpr (op == Op::add_complex) sum.template add<2>(c, a);
  if constexpr (op == Op::add_real_part) sum.s0.re += c * a[0];
  if constexpr (op == Op::add_imaginary_part) sum.s0.im += c * a[0];
  if constexpr (op == Op::complex_product) sum.s0 += c * (A(0) * B(0));
  if constexpr (op == Op::complex_inverse) sum.s0 += c * inverse_of(norm(A(0))) * conj(A(0));
  if constexpr (op == Op::conjugate) sum.s0 += c * conj(A(0));
  if constexpr (op == Op::bracket) sum.s0 += c * bracket_of(a, b);
  if constexpr (op == Op::vector_dot) {
    Complex<T> dot = cross(A(0), A(1), B(2), B(3));
    add_product(dot, A(3), B(0));
    subtract_product(dot, A(2), B(1));
    sum.s0 += c * dot;
  }
  if constexpr (op == Op::vector_momentum_dot) {
    Complex<T> dot = b[1] * A(0) + b[0] * A(3) - b[2] * (A(1) + A(2));
    dot = {dot.re + b[3] * (a[3] - a[5]), dot.im - b[3] * (a[2] - a[4])};
    sum.s0 += c * dot;
  }
}

template <Op op, class T>
void add_spinor_term(Accumulator<T>& sum, const T& c, const T* a, const T* b) {
  const auto A = [a](int index) { return complex_at(a, index); };
  if constexpr (op == Op::add_four) sum.template add<4>(c, a);
  if constexpr (op == Op::weyl_spinor) {
    const Spinor<T> spinor = weyl_spinor_of(a);
    sum.s0 += c * spinor.up;
    sum.s1 += c * spinor.down;
  }
  if constexpr (op == Op::conjugate_spinor) sum.s0 += c * conj(A(0)), sum.s1 += c * conj(A(1));
  if constexpr (op == Op::complex_times_spinor) sum.template add<4>(c * A(0), b);
  if constexpr (op == Op::vector_on_undotted)
    sum.add_slash(A(0), A(2), A(1), A(3), spinor_at(b, c));
  if constexpr (op == Op::vector_on_dotted) sum.add_slash(A(0), A(1), A(2), A(3), spinor_at(b, -c));
  if constexpr (op == Op::momentum_on_undotted) sum.add_slash(a, A(1), spinor_at(b, c));
  if constexpr (op == Op::momentum_on_dotted) sum.add_slash(a, conj(A(1)), spinor_at(b, -c));
}

template <Op op, class T>
void add_vector_term(Accumulator<T>& sum, const T& c, const T* a, const T* b) {
  if constexpr (op == Op::add_vector) sum.template add<8>(c, a);
  if constexpr (op == Op::real_times_vector) sum.template add<8>(c * a[0], b);
  if constexpr (op == Op::complex_times_vector) sum.template add<8>(c * complex_at(a), b);
  if constexpr (op == Op::complex_times_momentum) sum.add_momentum(c * complex_at(a), b);
  if constexpr (op == Op::spinor_product) sum.add_spinor_product(spinor_at(a, c), b);
}

template <class T>
T* at_place(T* workspace, std::uint32_t bytes) {
  return reinterpret_cast<T*>(reinterpret_cast<char*>(workspace) + bytes);
}

template <Op op, class T>
void take_step(Accumulator<T>& sum, const T& c, const Step& step, int length, T* workspace) {
  constexpr int size = result_size(op);
  const T *a = at_place(workspace, step.a), *b = at_place(workspace, step.b);
  if constexpr (size == 1) add_real_term<op>(sum.s0.re, c, a, b, length);
  if constexpr (size == 2) add_complex_term<op>(sum, c, a, b);
  if constexpr (size == 4) add_spinor_term<op>(sum, c, a, b);
  if constexpr (size == 8) add_vector_term<op>(sum, c, a, b);
}

template <Op op, class T>
void take_run(const Shape shape, const Step* step, const Step* end, T* workspace) {
  constexpr int size = result_size(op);
  if (shape.terms == 1 && shape.start == Shape::Start::unit && !shape.is_scaled) {
    for (; step != end; ++step) {
      Accumulator<T> sum;
      take_step<op>(sum, T(1.0), *step, shape.length, workspace);
      sum.template store<size>(at_place(workspace, step->out));
    }
    return;
  }
  while (step != end) {
    const Step* const first = step;
    Accumulator<T> sum;
    if (shape.start == Shape::Start::unit)
      take_step<op>(sum, T(1.0), *step++, shape.length, workspace);
    if (shape.start == Shape::Start::previous)
      sum.template load<size>(at_place(workspace, first->out));
    for (; step != first + shape.terms; ++step) {
      take_step<op>(sum, T(step->c), *step, shape.length, workspace);
    }
    if (shape.is_scaled) sum.template rescale<size>(*at_place(workspace, first->scale));
    sum.template store<size>(at_place(workspace, first->out));
  }
}

template <class T>
void gather_run(const Step* step, const Step* end, T* workspace) {
  for (; step != end; ++step) {
    Accumulator<T> sum;
    take_step<Op::add_complex>(sum, T(step->c), *step, 0, workspace);
    sum.template store<2>(at_place(workspace, step->out));
  }
}

/// Returns the step after the run. Inlined, the comparisons become one jump through a table.
template <class T, std::size_t... op>
const Step* dispatch(const StepRun& run, const Step* step, T* workspace,
                     std::index_sequence<op...>) {
  const Step* const end = step + run.sums * run.shape.terms;
  const auto code = static_cast<std::size_t>(run.shape.op);
  const bool is_sum =
      ((code == op && (take_run<static_cast<Op>(op)>(run.shape, step, end, workspace), true)) ||
       ...);
  if (!is_sum) gather_run(step, end, workspace);
  return end;
}

constexpr auto summing_ops = std::make_index_sequence<static_cast<std::size_t>(Op::gather)>();

}  // namespace

[[gnu::flatten]] void execute(std::span<const StepRun> runs, const Step* steps, Pack* workspace) {
  for (const StepRun& run : runs) steps = dispatch(run, steps, workspace, summing_ops);
}

void execute(const StepRun& run, const Step* steps, double* workspace) {
  dispatch(run, steps, workspace, summing_ops);
}

double floating_point_operations(const StepRun& run) {
  // For op(a, b) alone, in the order of `Op`: a line for each type of result.
  constexpr std::array<int, summing_ops.size() + 1> counts = {0, 1, 1,  2,  8,  17, -1, -1,      //
                                                              0, 0, 0,  6,  6,  0,  14, 30, 18,  //
                                                              0, 6, 0,  12, 28, 28, 20, 20,      //
                                                              0, 8, 24, 16, 24,                  //
                                                              2};
  const Shape& shape = run.shape;
  const double each = counts[static_cast<int>(shape.op)] + 4.0 * shape.length;
  if (shape.op == Op::gather) return run.sums * shape.terms * each;
  const int size = result_size(shape.op);
  const double additions = size * (shape.terms - (shape.start != Shape::Start::previous));
  const double constants = std::min(size, 2) * (shape.terms - (shape.start == Shape::Start::unit));
  return run.sums * (shape.terms * each + additions + constants + shape.is_scaled * size);
}

}  // namespace tevjet::inline recursion
