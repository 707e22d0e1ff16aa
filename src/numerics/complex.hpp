// Complex numbers over any real type; std::complex allows only the built-in ones.
#pragma once

namespace tevjet {

template <class T>
struct Complex {
  T re, im;

  friend Complex operator+(const Complex& a, const Complex& b) {
    return {a.re + b.re, a.im + b.im};
  }
  friend Complex operator-(const Complex& a, const Complex& b) {
    return {a.re - b.re, a.im - b.im};
  }
  friend Complex operator-(const Complex& a) { return {-a.re, -a.im}; }
  friend Complex operator*(const Complex& a, const Complex& b) {
    return {a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
  }
  friend Complex operator*(const T& a, const Complex& b) { return {a * b.re, a * b.im}; }
  friend Complex operator*(const Complex& a, const T& b) { return b * a; }
  friend Complex operator/(const Complex& a, const T& b) { return (T(1.0) / b) * a; }
  friend Complex operator/(const Complex& a, const Complex& b) { return a * conj(b) / norm(b); }
  Complex& operator+=(const Complex& b) { return *this = *this + b; }
  Complex& operator-=(const Complex& b) { return *this = *this - b; }
  Complex& operator*=(const Complex& b) { return *this = *this * b; }

  friend Complex conj(const Complex& a) { return {a.re, -a.im}; }
  friend Complex times_i(const Complex& a) { return {-a.im, a.re}; }
  /// |a|^2
  friend T norm(const Complex& a) { return a.re * a.re + a.im * a.im; }
};

}  // namespace tevjet
