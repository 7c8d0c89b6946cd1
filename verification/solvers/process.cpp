#include "stepwell/verification/solvers/process.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <spawn.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <csignal>
#include <cstring>
#include <mutex>
#include <system_error>

#include "stepwell/verification/solvers/process_family.hpp"
#include "stepwell/verification/solvers/run_folder.hpp"
#include "stepwell/verification/support/interrupts.hpp"

namespace stepwell::external::detail {
namespace {

using Clock = std::chrono::steady_clock;
using Milliseconds = std::chrono::milliseconds;

constexpr std::size_t kLogBytes = 65'536;
/// Between looks at the limits. The program's end wakes us at once.
constexpr Milliseconds kWatchInterval{50};
/// Between looks at what cannot wake us.
constexpr Milliseconds kPollInterval{5};
/// From SIGTERM to SIGKILL, for a launcher such as mpirun to stop its ranks.
constexpr Milliseconds kGrace{3000};

class Descriptor {
 public:
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() { reset(); }

  [[nodiscard]] int get() const { return number_; }
  void reset() {
    if (number_ >= 0) close(number_);
    number_ = -1;
  }

 private:
  int number_;
};

/// If SIGCHLD is ignored the kernel discards exit statuses, so it is not while any program runs.
class KeptStatuses {
 public:
  KeptStatuses() {
    const std::lock_guard lock(mutex_);
    if (users_++ > 0) return;
    sigaction(SIGCHLD, nullptr, &before_);
    if (!were_discarded()) return;
    struct sigaction keeping = before_;
    if (keeping.sa_handler == SIG_IGN) keeping.sa_handler = SIG_DFL;
    keeping.sa_flags &= ~SA_NOCLDWAIT;
    sigaction(SIGCHLD, &keeping, nullptr);
  }
  KeptStatuses(const KeptStatuses&) = delete;
  KeptStatuses& operator=(const KeptStatuses&) = delete;
  ~KeptStatuses() {
    const std::lock_guard lock(mutex_);
    if (--users_ > 0 || !were_discarded()) return;
    sigaction(SIGCHLD, &before_, nullptr);
    // The host counts on its own children leaving no zombies.
    while (waitpid(-1, nullptr, WNOHANG) > 0) {
    }
  }

 private:
  static bool were_discarded() {
    return before_.sa_handler == SIG_IGN || (before_.sa_flags & SA_NOCLDWAIT) != 0;
  }

  static inline std::mutex mutex_;
  static inline int users_ = 0;
  static inline struct sigaction before_ {};
};

/// Returns posix_spawn's error number.
int spawn(const Launch& launch, int log, pid_t& child) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addchdir_np(&actions, launch.folder.c_str());
  posix_spawn_file_actions_adddup2(&actions, log, STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, log, STDERR_FILENO);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  if (launch.output) {
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, launch.output->c_str(),
                                     O_WRONLY | O_CREAT | O_TRUNC, 0666);
  }
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  // What our caller ignores or blocks must not deafen the program to SIGTERM.
  sigset_t signals;
  sigfillset(&signals);
  posix_spawnattr_setsigdefault(&attributes, &signals);
  sigemptyset(&signals);
  posix_spawnattr_setsigmask(&attributes, &signals);
  posix_spawnattr_setflags(&attributes,
                           POSIX_SPAWN_SETSID | POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETSIGMASK);
  std::vector<std::string> words = launch.words;
  std::vector<char*> pointers(words.size() + 1);
  std::ranges::transform(words, pointers.begin(), [](std::string& word) { return word.data(); });
  const int error =
      posix_spawnp(&child, pointers[0], &actions, &attributes, pointers.data(), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  return error;
}

/// The end of what a program prints.
class LogTail {
 public:
  explicit LogTail(int pipe) : pipe_(pipe) {}

  /// Adds what arrives before the wait is over or `alarm` is readable. Says whether anything did.
  bool read_some(Milliseconds wait, int alarm = -1) {
    std::array<pollfd, 2> sources{{{pipe_, POLLIN, 0}, {alarm, POLLIN, 0}}};
    poll(sources.data(), sources.size(), static_cast<int>(wait.count()));
    if (sources[0].revents == 0) return false;
    std::array<char, 16'384> block{};
    const ssize_t size = read(pipe_, block.data(), block.size());
    if (size == 0) pipe_ = -1;  // from now on poll only waits
    if (size <= 0) return false;
    bytes_ += static_cast<std::size_t>(size);
    text_.append(block.data(), static_cast<std::size_t>(size));
    if (text_.size() > kLogBytes) text_.erase(0, text_.size() - kLogBytes);
    return true;
  }

  [[nodiscard]] const std::string& text() const { return text_; }
  [[nodiscard]] std::uintmax_t bytes() const { return bytes_; }

 private:
  int pipe_;
  std::string text_;
  std::uintmax_t bytes_ = 0;
};

/// Leaves the child unreaped, so that its number cannot pass to a stranger before the kill.
bool has_ended(pid_t child) {
  siginfo_t info{};
  return waitid(P_PID, static_cast<id_t>(child), &info, WEXITED | WNOHANG | WNOWAIT) != 0 ||
         info.si_pid != 0;
}

std::optional<std::string> excess_writing(const Launch& launch, const LogTail& log) {
  if (log.bytes() + folder_bytes(launch.folder) <= launch.write_limit) return std::nullopt;
  return fmt::format("wrote more than its limit of {} MiB", launch.write_limit >> 20);
}

/// Waits for the child's end, or returns as a fault why it must be stopped.
Ending watch(pid_t child, const Launch& launch, LogTail& log) {
  // Readable once the child has ended. Linux before 5.3 has none.
  const Descriptor end(static_cast<int>(syscall(SYS_pidfd_open, child, 0)));
  const auto deadline = Clock::now() + std::chrono::duration<double>(launch.time_limit);
  auto next_measure = Clock::now() + kWatchInterval;
  while (!has_ended(child)) {
    const auto now = Clock::now();
    if (stepwell::detail::is_interrupted()) return {"was interrupted"};
    if (now > deadline) {
      return {.fault = fmt::format("was stopped at its time limit of {} s", launch.time_limit),
              .is_timeout = true};
    }
    if (now >= next_measure) {
      if (auto excess = excess_writing(launch, log)) return {excess};
      // A folder of many files must not keep a core busy.
      next_measure = now + kWatchInterval + 10 * (Clock::now() - now);
    }
    log.read_some(end.get() >= 0 ? kWatchInterval : kPollInterval, end.get());
  }
  return {excess_writing(launch, log)};
}

void stop_family(pid_t child, Milliseconds grace, LogTail& log) {
  ProcessFamily family(child);
  const auto send_and_wait = [&](int signal, Milliseconds patience) {
    family.send(signal);
    for (const auto end = Clock::now() + patience; Clock::now() < end;) {
      for (const auto look = Clock::now() + kPollInterval; Clock::now() < look;) {
        log.read_some(kPollInterval);
      }
      if (!family.search()) return true;
    }
    return false;
  };
  if (!has_ended(child) || family.has_followers()) {
    family.search();
    family.send(SIGCONT);  // a suspended process could not clean up
    bool is_gone = send_and_wait(SIGTERM, grace);
    // A member may fork before the kill lands, or be stuck in the kernel.
    for (int round = 0; round < 20 && !is_gone; ++round) {
      is_gone = send_and_wait(SIGKILL, kWatchInterval);
    }
  }
  family.send(SIGKILL);  // for what /proc does not show
}

std::optional<std::string> reap(pid_t child) {
  int status = 0;
  while (waitpid(child, &status, 0) < 0) {
    if (errno != EINTR) return "ended, but another part of this process took its exit status";
  }
  if (WIFSIGNALED(status)) {
    return fmt::format("crashed with signal {} ({})", WTERMSIG(status),
                       strsignal(WTERMSIG(status)));
  }
  if (WEXITSTATUS(status) != 0) return fmt::format("exited with status {}", WEXITSTATUS(status));
  return std::nullopt;
}

Ending supervise(pid_t child, const Launch& launch, int pipe) {
  LogTail log(pipe);
  const Ending stopped = watch(child, launch, log);
  // A runaway may go on filling the disk while it is given time.
  stop_family(child, stopped.fault && excess_writing(launch, log) ? kGrace / 6 : kGrace, log);
  const std::optional<std::string> fault = reap(child);
  // A pipe holds a few blocks; the bound is for a writer that escaped.
  for (int blocks = 0; blocks < 64 && log.read_some(Milliseconds(0)); ++blocks) {
  }
  return {stopped.fault ? stopped.fault : fault, log.text(), stopped.is_timeout};
}

Ending not_started(int error) {
  return {"could not be started: " + std::generic_category().message(error), ""};
}

}  // namespace

Ending run_process(const Launch& launch) {
  // The program's session does not hear the terminal's Ctrl-C.
  const stepwell::detail::InterruptDelay delay;
  const KeptStatuses statuses;
  std::array<int, 2> pipe{};
  if (pipe2(pipe.data(), O_CLOEXEC) != 0) return not_started(errno);
  const Descriptor reading(pipe[0]);
  Descriptor writing(pipe[1]);
  pid_t child = 0;
  const int error = spawn(launch, writing.get(), child);
  writing.reset();
  return error == 0 ? supervise(child, launch, reading.get()) : not_started(error);
}

}  // namespace stepwell::external::detail
