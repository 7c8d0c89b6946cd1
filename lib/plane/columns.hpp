#pragma once

// Cells and fluxes in memory, one column a quantity. The views own nothing. Each of their functions
// does entry k, or with a vector as its `Number` the entries from k on.

#include <cstddef>
#include <vector>

#include "stepwell/lib/plane/formulas.hpp"
#include "stepwell/lib/stage.hpp"

namespace stepwell::detail::plane {

/// Signed, since a ghost cell comes before the first.
using Index = std::ptrdiff_t;

/// The owner of columns of zeros.
class Storage {
 public:
  Storage() = default;
  Storage(const Storage&) = delete;
  Storage& operator=(const Storage&) = delete;
  ~Storage() = default;

  double* column(Index length) {
    return columns_.emplace_back(static_cast<std::size_t>(length), columns_.size() % 8).data();
  }

 private:
  std::vector<Column<double>> columns_;
};

/// One side of each of some faces.
struct Sides {
  double* h;
  double* m;
  double* u;
  double* c;
  double* along;
  double* bed;

  static Sides in(Storage& storage, Index length) {
    const auto next = [&] { return storage.column(length); };
    return {next(), next(), next(), next(), next(), next()};
  }
  [[nodiscard]] Sides from(Index k) const {
    return {h + k, m + k, u + k, c + k, along + k, bed + k};
  }

  [[nodiscard]] std::array<double*, 6> columns() const { return {h, m, u, c, along, bed}; }

  template <class Number>
  [[nodiscard]] Side<Number> at(Index k, const Number& gravity) const {
    return {completed_cell(read<Number>(h + k), read<Number>(m + k), read<Number>(u + k),
                           read<Number>(c + k), gravity),
            read<Number>(along + k), read<Number>(bed + k)};
  }

  template <class Number>
  void write(Index k, const Side<Number>& side) const {
    store(side.cell.h, h + k);
    store(side.cell.m, m + k);
    store(side.cell.u, u + k);
    store(side.cell.c, c + k);
    store(side.along, along + k);
    store(side.bed, bed + k);
  }
};

struct Transports {
  double* h;
  double* across;
  double* along;

  static Transports in(Storage& storage, Index length) {
    return {storage.column(length), storage.column(length), storage.column(length)};
  }
  [[nodiscard]] Transports from(Index k) const { return {h + k, across + k, along + k}; }

  template <class Number>
  [[nodiscard]] Transport<Number> at(Index k) const {
    return {read<Number>(h + k), read<Number>(across + k), read<Number>(along + k)};
  }

  template <class Number>
  void write(Index k, const Transport<Number>& flux) const {
    store(flux.h, h + k);
    store(flux.across, across + k);
    store(flux.along, along + k);
  }
};

/// The water in all cells, with its velocity.
struct Field {
  double* h;
  ByAxis<double*> m;
  ByAxis<double*> u;

  static Field in(Storage& storage, Index length) {
    const auto next = [&] { return storage.column(length); };
    return {next(), {next(), next()}, {next(), next()}};
  }
  [[nodiscard]] Field from(Index k) const {
    return {h + k, {m[kX] + k, m[kY] + k}, {u[kX] + k, u[kY] + k}};
  }

  template <class Number>
  [[nodiscard]] Water<Number> at(Index k) const {
    return {read<Number>(h + k), {read<Number>(m[kX] + k), read<Number>(m[kY] + k)}};
  }

  template <class Number>
  void write_water(Index k, const Water<Number>& water) const {
    store(water.h, h + k);
    store(water.m[kX], m[kX] + k);
    store(water.m[kY], m[kY] + k);
  }

  template <class Number>
  void write_velocity(Index k, const ByAxis<Cell<Number>>& cells) const {
    store(cells[kX].u, u[kX] + k);
    store(cells[kY].u, u[kY] + k);
  }

  template <class Number>
  void write(Index k, const ByAxis<Cell<Number>>& cells) const {
    write_water<Number>(k, {cells[kX].h, {cells[kX].m, cells[kY].m}});
    write_velocity(k, cells);
  }
};

}  // namespace stepwell::detail::plane
