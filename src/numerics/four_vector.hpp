// Four-vectors (E, px, py, pz) in GeV, with the metric (+, -, -, -).
#pragma once

namespace tevjet {

template <class T>
struct FourVector {
  T e, x, y, z;

  friend FourVector operator+(const FourVector& a, const FourVector& b) {
    return {a.e + b.e, a.x + b.x, a.y + b.y, a.z + b.z};
  }
  friend FourVector operator-(const FourVector& a, const FourVector& b) {
    return {a.e - b.e, a.x - b.x, a.y - b.y, a.z - b.z};
  }
  friend FourVector operator-(const FourVector& a) { return {-a.e, -a.x, -a.y, -a.z}; }
  friend FourVector operator*(const T& c, const FourVector& a) {
    return {c * a.e, c * a.x, c * a.y, c * a.z};
  }
  FourVector& operator+=(const FourVector& b) { return *this = *this + b; }
  FourVector& operator-=(const FourVector& b) { return *this = *this - b; }

  friend T dot(const FourVector& a, const FourVector& b) {
    return a.e * b.e - a.x * b.x - a.y * b.y - a.z * b.z;
  }
  friend T mass_squared(const FourVector& a) { return dot(a, a); }
  friend T pt_squared(const FourVector& a) { return a.x * a.x + a.y * a.y; }
};

/// Takes p from the rest frame of `frame`, whose mass is given, to where `frame` is measured.
template <class T>
FourVector<T> boost_from_rest(const FourVector<T>& p, const FourVector<T>& frame, const T& mass) {
  const T e = (frame.e * p.e + frame.x * p.x + frame.y * p.y + frame.z * p.z) / mass;
  const T c = (p.e + e) / (frame.e + mass);
  return {e, p.x + c * frame.x, p.y + c * frame.y, p.z + c * frame.z};
}

}  // namespace tevjet
