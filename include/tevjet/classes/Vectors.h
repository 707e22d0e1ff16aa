// CLHEP's vectors and matrices, under the unqualified names that the paper uses.
#pragma once

#include <CLHEP/Matrix/Matrix.h>
#include <CLHEP/Vector/LorentzVector.h>

#include <complex>

/// A four-vector with complex components, as its real and imaginary parts. The standard's own
/// template is only for floating-point types.
template <>
class std::complex<CLHEP::HepLorentzVector> {
 public:
  using value_type = CLHEP::HepLorentzVector;

  complex(const value_type& re = value_type(), const value_type& im = value_type())
      : re_(re), im_(im) {}

  value_type real() const { return re_; }
  value_type imag() const { return im_; }
  void real(const value_type& re) { re_ = re; }
  void imag(const value_type& im) { im_ = im; }

  complex& operator+=(const complex& v) { return *this = complex(re_ + v.re_, im_ + v.im_); }
  complex& operator-=(const complex& v) { return *this = complex(re_ - v.re_, im_ - v.im_); }
  complex& operator*=(const complex<double>& c) {
    return *this = complex(c.real() * re_ - c.imag() * im_, c.real() * im_ + c.imag() * re_);
  }
  friend complex operator*(const complex<double>& c, complex v) { return v *= c; }
  friend complex operator*(complex v, const complex<double>& c) { return v *= c; }
  friend complex operator/(complex v, const complex<double>& c) { return v *= 1.0 / c; }

 private:
  value_type re_, im_;
};

using CLHEP::Hep3Vector;
using CLHEP::HepLorentzVector;
using CLHEP::HepMatrix;
using std::complex;
