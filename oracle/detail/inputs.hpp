#pragma once

#include <optional>
#include <string_view>

#include "stepwell/oracle/benchmark.hpp"
#include "stepwell/oracle/detail/rational.hpp"

namespace stepwell::oracle::detail {

/// A benchmark that fits its family's table, read as exact numbers with the defaults filled in.
class Inputs {
 public:
  /// Keeps a reference to both. Throws InputError, naming the field.
  Inputs(const Benchmark& benchmark, const BenchmarkFamily& family);

  [[nodiscard]] const Benchmark& benchmark() const { return benchmark_; }
  [[nodiscard]] mpq_class gravity() const { return to_rational(benchmark_.gravity); }
  [[nodiscard]] mpq_class time() const { return to_rational(benchmark_.time); }
  [[nodiscard]] mpq_class x_min() const { return to_rational(benchmark_.x_min); }
  [[nodiscard]] mpq_class x_max() const { return to_rational(benchmark_.x_max); }

  /// The user's value or else the default, if there is either.
  [[nodiscard]] std::optional<Decimal> decimal(std::string_view key) const;
  [[nodiscard]] mpq_class number(std::string_view key) const;
  // These throw InputError unless the number is as they say.
  [[nodiscard]] mpq_class positive(std::string_view key) const;
  [[nodiscard]] mpq_class nonzero(std::string_view key) const;
  /// 1 or -1.
  [[nodiscard]] long direction() const;

  /// Throws InputError, saying that the parameter must `meet` a condition, unless that `holds`.
  void require(bool holds, std::string_view key, std::string_view meet) const;

 private:
  const Benchmark& benchmark_;
  const BenchmarkFamily& family_;
};

}  // namespace stepwell::oracle::detail
