#include "inprocess/board.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>

#include "inprocess/posix.h"

namespace uidspec::inprocess {
namespace {

constexpr const char* kBoardVariable = "UIDSPEC_FUZZ_BOARD";
// For the processes that have died while the supervisor was busy with an earlier one.
constexpr std::size_t kSpareSeats = 16;
constexpr std::int64_t kNoFile = -1;

// A lock of fcntl's belongs to the process, and so ends with it.
void set_lock(int file, short type) {
  struct flock lock {};
  lock.l_type = type;
  while (fcntl(file, F_SETLKW, &lock) != 0 && errno == EINTR) {
  }
}

}  // namespace

// Only the pages that are written take memory.
struct Board::Seat {
  std::atomic<pid_t> pid;  // 0 if it is free.
  std::atomic<bool> is_asking;
  std::atomic<std::int64_t> size;  // Of the latest file.
  std::array<char, kLongestInput> file;
};

// The seats follow it.
struct Board::Memory {
  Counts counts;
  Progress progress;
  // The hash of each file that is being asked. One that ends its process stays.
  std::array<Counter, 1 << 14> marks;
};

Board Board::create(int processes, int save) {
  const int memory = memfd_create("uidspec-board", MFD_ALLOW_SEALING);
  const std::size_t seats = processes == 0 ? 0 : processes + kSpareSeats;
  std::optional<Board> board;
  if (ftruncate(memory, static_cast<off_t>(sizeof(Memory) + seats * sizeof(Seat))) == 0) {
    fcntl(memory, F_ADD_SEALS, F_SEAL_SHRINK);
    board = map(memory, memfd_create("uidspec-findings", 0), dup(STDERR_FILENO), save);
  }
  if (!board) refuse_to_fuzz(std::string("cannot make shared memory: ") + std::strerror(errno));
  return *board;
}

std::optional<Board> Board::inherit() {
  const char* const numbers = std::getenv(kBoardVariable);
  std::array<int, 4> files{};
  if (numbers == nullptr ||
      std::sscanf(numbers, "%d,%d,%d,%d", &files[0], &files[1], &files[2], &files[3]) != 4) {
    return std::nullopt;
  }
  return map(files[0], files[1], files[2], files[3]);
}

std::optional<Board> Board::map(int memory, int findings, int console, int save) {
  struct stat status {};
  // The seal tells this file from another that has come to have its number.
  if (findings < 0 || fcntl(memory, F_GET_SEALS) != F_SEAL_SHRINK || fstat(memory, &status) != 0)
    return std::nullopt;
  void* const shared = mmap(nullptr, status.st_size, PROT_READ | PROT_WRITE, MAP_SHARED, memory, 0);
  if (shared == MAP_FAILED) return std::nullopt;
  Board board;
  board.memory_file_ = memory;
  board.findings_file_ = findings;
  board.console_ = console;
  board.save_ = save;
  board.memory_ = static_cast<Memory*>(shared);
  board.seats_ = (status.st_size - sizeof(Memory)) / sizeof(Seat);
  return board;
}

std::string Board::variable() const {
  return std::string(kBoardVariable) + "=" + std::to_string(memory_file_) + "," +
         std::to_string(findings_file_) + "," + std::to_string(console_) + "," +
         std::to_string(save_);
}

Counts& Board::counts() const { return memory_->counts; }
Progress& Board::progress() const { return memory_->progress; }
Board::Seat& Board::seat(std::size_t index) const {
  return reinterpret_cast<Seat*>(memory_ + 1)[index];
}

void Board::exclusively(const std::function<void()>& work) const {
  set_lock(findings_file_, F_WRLCK);
  work();
  set_lock(findings_file_, F_UNLCK);
}

void Board::share(Findings& findings, const std::function<void()>& change) const {
  exclusively([&] {
    const std::string old = read_from_start(findings_file_).value_or("");
    if (const auto json = parse_json(old.substr(0, old.find('\n')))) findings.load(*json);
    change();
    publish(findings);
  });
}

void Board::publish(const Findings& findings) const {
  lseek(findings_file_, 0, SEEK_SET);
  write_fully(findings_file_, dump_json(findings.to_json()) + "\n");
}

void Board::join() {
  for (std::size_t i = 0; i < seats_ && own_seat_ == nullptr; ++i) {
    pid_t nobody = 0;
    if (seat(i).pid.compare_exchange_strong(nobody, getpid())) own_seat_ = &seat(i);
  }
  if (own_seat_ == nullptr) return;
  own_seat_->is_asking = false;
  own_seat_->size = kNoFile;
}

void Board::leave() {
  // A port that calls exit() has not answered.
  if (own_seat_ != nullptr && !own_seat_->is_asking) own_seat_->pid = 0;
  own_seat_ = nullptr;
}

bool Board::begin_call(std::string_view file) {
  if (seats_ == 0) return true;
  const std::uint64_t hash = std::hash<std::string_view>()(file) | 1;
  own_mark_ = &memory_->marks[hash / 2 % memory_->marks.size()];
  old_mark_ = own_mark_->exchange(hash);
  if (old_mark_ == hash) return false;
  if (own_seat_ == nullptr) return true;
  const std::size_t copied = file.copy(own_seat_->file.data(), kLongestInput);
  own_seat_->size = copied == file.size() ? static_cast<std::int64_t>(copied) : kNoFile;
  own_seat_->is_asking = true;
  return true;
}

void Board::end_call() {
  if (own_mark_ != nullptr) *own_mark_ = old_mark_;
  if (own_seat_ != nullptr) own_seat_->is_asking = false;
}

std::vector<pid_t> Board::members() const {
  std::vector<pid_t> pids;
  for (std::size_t i = 0; i < seats_; ++i) {
    if (const pid_t pid = seat(i).pid; pid != 0) pids.push_back(pid);
  }
  return pids;
}

std::vector<std::optional<std::string>> Board::collect_deaths() const {
  std::vector<std::optional<std::string>> files;
  for (std::size_t i = 0; i < seats_; ++i) {
    Seat& each = seat(i);
    const pid_t pid = each.pid;
    // It may have left, and then ended, between the two looks.
    if (pid == 0 || kill(pid, 0) == 0 || each.pid != pid) continue;
    files.emplace_back();
    if (each.size != kNoFile) files.back().emplace(each.file.data(), each.size.load());
    each.pid = 0;
  }
  return files;
}

}  // namespace uidspec::inprocess
