#include "cli/system/cores.hpp"

#include <fcntl.h>
#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <limits>
#include <string_view>

#include "cli/text.hpp"

namespace bsgrep::cli {
namespace {

constexpr unsigned no_quota = std::numeric_limits<unsigned>::max();

/// Empty if there is no such file, which is usual here and so costs no exception.
std::string read_small_file(const std::string& path) {
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return {};
  std::array<char, 4096> bytes;
  const ssize_t size = read(descriptor, bytes.data(), bytes.size());
  close(descriptor);
  return {bytes.data(), size < 0 ? 0 : static_cast<std::size_t>(size)};
}

/// From "QUOTA PERIOD", where "max" and -1 mean that there is none.
unsigned cores_of(const std::string& limit) {
  char* rest = nullptr;
  const long long quota = std::strtoll(limit.c_str(), &rest, 10);
  const long long period = std::strtoll(rest, nullptr, 10);
  if (quota <= 0 || period <= 0) return no_quota;
  return static_cast<unsigned>(std::min<long long>((quota - 1) / period + 1, no_quota));
}

unsigned version_2_quota(const std::string& folder) {
  return cores_of(read_small_file(folder + "/cpu.max"));
}

unsigned version_1_quota(const std::string& folder) {
  const std::string quota = read_small_file(folder + "/cpu.cfs_quota_us");
  if (quota.empty() || quota.starts_with('-')) return no_quota;
  return cores_of(quota + read_small_file(folder + "/cpu.cfs_period_us"));
}

/// A group is bound by its ancestors too. In a container only the topmost may be visible.
unsigned tightest(const std::string& mount, std::string_view group,
                  unsigned (*quota_of)(const std::string&)) {
  unsigned cores = quota_of(mount);
  for (; group.size() > 1 && group[0] == '/'; group = group.substr(0, group.rfind('/'))) {
    cores = std::min(cores, quota_of(concat({mount, group})));
  }
  return cores;
}

}  // namespace

std::optional<unsigned> quota_in_cores(const std::string& root) {
  const std::string memberships = read_small_file(root + "proc/self/cgroup");
  unsigned cores = no_quota;
  for (const std::string_view line : split(memberships, '\n')) {
    const std::vector<std::string_view> fields = split(line, ':');  // id, controllers, group
    if (fields.size() < 3) continue;
    const std::string_view group = line.substr(fields[0].size() + fields[1].size() + 2);
    const std::vector<std::string_view> controllers = split(fields[1], ',');
    if (controllers.empty()) {
      cores = std::min(cores, tightest(root + "sys/fs/cgroup", group, version_2_quota));
    } else if (std::count(controllers.begin(), controllers.end(), "cpu") > 0) {
      cores = std::min(cores, tightest(root + "sys/fs/cgroup/cpu", group, version_1_quota));
    }
  }
  if (cores == no_quota) return std::nullopt;
  return cores;
}

unsigned cores_by_affinity() {
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
    return static_cast<unsigned>(CPU_COUNT(&allowed));
  }
  return static_cast<unsigned>(std::max(1L, sysconf(_SC_NPROCESSORS_ONLN)));
}

}  // namespace bsgrep::cli
