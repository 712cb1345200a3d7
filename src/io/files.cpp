#include "io/files.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>
#include <array>
#include <cerrno>
#include <filesystem>
#include <optional>
#include <system_error>

#include "io/message.hpp"
#include "kinreal/error.hpp"

namespace kinreal {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail(const std::string& name, std::string_view action, int error = errno) {
  throw InputError(
      fmt::format("{}: cannot {}: {}.", printable(name), action, std::generic_category().message(error)));
}

class OpenFile {
 public:
  explicit OpenFile(int descriptor) : descriptor_(descriptor) {}
  ~OpenFile() {
    if (descriptor_ >= 0) close(descriptor_);
  }
  OpenFile(const OpenFile&) = delete;
  OpenFile& operator=(const OpenFile&) = delete;

  int descriptor() const { return descriptor_; }

 private:
  int descriptor_;
};

/// The end of a chain of symbolic links, which need not exist yet. Nothing for a name of an open
/// descriptor, such as /dev/stdout, whose file must not be replaced.
std::optional<fs::path> final_target(fs::path path) {
  std::error_code error;
  for (int hop = 0; hop < 64 && fs::is_symlink(path, error); ++hop) {
    if (fs::canonical(path.parent_path(), error).string().starts_with("/proc/")) return std::nullopt;
    path = path.parent_path() / fs::read_symlink(path, error);
  }
  return path;
}

/// Opens a new file beside the target, and sets `temporary` to its path.
int create_beside(const fs::path& target, fs::path& temporary) {
  for (int attempt = 0;; ++attempt) {
    temporary = target.parent_path() / fmt::format(".kinreal-{}-{}.tmp", getpid(), attempt);
    const int descriptor = open(temporary.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (descriptor >= 0 || errno != EEXIST) return descriptor;
  }
}

}  // namespace

std::string file_name_of(const std::string& path) { return path == "-" ? "<stdin>" : path; }

std::string read_file(const std::string& path, std::size_t byte_limit) {
  const std::string name = file_name_of(path);
  const OpenFile file(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC));
  struct stat status {};
  if (file.descriptor() < 0 || fstat(file.descriptor(), &status) != 0) fail(name, "read the file");
  const auto check_size = [&](std::size_t size) {
    if (size <= byte_limit) return;
    throw InputError(
        fmt::format("{}: the file is larger than the limit of {} MiB.", printable(name), byte_limit >> 20U));
  };
  check_size(static_cast<std::size_t>(status.st_size));
  std::string bytes;
  bytes.reserve(static_cast<std::size_t>(status.st_size));
  std::array<char, 1U << 16U> block{};
  while (const ssize_t count = read(file.descriptor(), block.data(), block.size())) {
    if (count < 0 && errno == EINTR) continue;
    if (count < 0) fail(name, "read the file");
    const std::size_t size = bytes.size() + static_cast<std::size_t>(count);
    check_size(size);
    // A long stream gets all its room at once, since doubling would hold two copies.
    if (size > bytes.capacity() && size > byte_limit / 8) bytes.reserve(byte_limit);
    bytes.append(block.data(), static_cast<std::size_t>(count));
  }
  return bytes;
}

void write_all(int descriptor, std::string_view content, const std::string& name) {
  while (!content.empty()) {
    const ssize_t count = write(descriptor, content.data(), content.size());
    if (count < 0 && errno != EINTR) fail(name, "write");
    if (count > 0) content.remove_prefix(static_cast<std::size_t>(count));
  }
}

void replace_file(const std::string& path, std::string_view content) {
  struct stat status {};
  const bool exists = stat(path.c_str(), &status) == 0;
  if (exists ? access(path.c_str(), W_OK) != 0 : errno != ENOENT) fail(path, "write");
  const auto target = final_target(path);
  if (!target || (exists && !S_ISREG(status.st_mode))) {
    const OpenFile file(open(path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC));
    if (file.descriptor() < 0) fail(path, "write");
    write_all(file.descriptor(), content, path);
    return;
  }
  fs::path temporary;
  const OpenFile file(create_beside(*target, temporary));
  if (file.descriptor() < 0) fail(path, "write");
  try {
    if (exists) fchmod(file.descriptor(), status.st_mode & 0777U);  // Some file systems have no modes.
    write_all(file.descriptor(), content, path);
    if (fsync(file.descriptor()) != 0 && errno != EINVAL) fail(path, "write");
    if (rename(temporary.c_str(), target->c_str()) != 0) fail(path, "write");
  } catch (...) {
    unlink(temporary.c_str());
    throw;
  }
}

}  // namespace kinreal
