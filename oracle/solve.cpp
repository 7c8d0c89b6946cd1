#include "stepwell/oracle/solve.ipp"

namespace stepwell::oracle {

template std::vector<Solution<double>> solve(const RiemannProblem<double>&);

}  // namespace stepwell::oracle
