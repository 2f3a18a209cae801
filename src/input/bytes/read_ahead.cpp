#include "input/bytes/read_ahead.hpp"

#include <condition_variable>
#include <deque>
#include <exception>
#include <mutex>
#include <system_error>
#include <thread>
#include <utility>

namespace bsgrep::input {
namespace {

/// Inflating this much takes several times as long as starting a thread.
constexpr std::uint64_t worth_a_thread = std::uint64_t{1} << 20;
/// Large enough that waking the other thread costs nothing, and small enough to stay in the cache.
constexpr std::size_t chunk_size = std::size_t{384} << 10;
constexpr std::size_t most_chunks_ahead = 8;

class StreamAhead final : public Stream {
 public:
  StreamAhead(std::unique_ptr<Stream> stream, BufferPool& pool)
      : stream_(std::move(stream)), pool_(pool) {}
  StreamAhead(const StreamAhead&) = delete;
  StreamAhead& operator=(const StreamAhead&) = delete;

  ~StreamAhead() override {
    if (!thread_.joinable()) return;
    change([&] { stopping_ = true; });
    thread_.join();
  }

  std::size_t read(std::span<char> room) override {
    if (!thread_.joinable()) return read_alone(room);
    if (current_.text.empty()) current_ = take();
    return move_bytes(current_.text, room);
  }

  [[nodiscard]] bool may_wait() const override { return false; }

 private:
  std::size_t read_alone(std::span<char> room) {
    const std::size_t size = stream_->read(room);
    const bool was_small = read_alone_ < worth_a_thread;
    read_alone_ += size;
    try {
      if (was_small && read_alone_ >= worth_a_thread) thread_ = std::thread([this] { run(); });
    } catch (const std::system_error&) {
      return size;  // The rest is read on this thread too.
    }
    return size;
  }

  /// Empty at the end.
  Block take() {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [&] { return !chunks_.empty() || ended_; });
    if (chunks_.empty() && fault_) std::rethrow_exception(fault_);
    if (chunks_.empty()) return {};
    Block chunk = std::move(chunks_.front());
    chunks_.pop_front();
    lock.unlock();
    changed_.notify_one();
    return chunk;
  }

  void run() {
    std::exception_ptr fault;
    try {
      Intake intake(*stream_, pool_, chunk_size);
      while (!intake.ended() && await_room()) {
        intake.fill_to(chunk_size);
        if (intake.bytes().empty()) break;
        Block chunk = intake.split(intake.bytes().size());
        change([&] { chunks_.push_back(std::move(chunk)); });
      }
      intake.report_fault();
    } catch (...) {
      fault = std::current_exception();
    }
    change([&] {
      ended_ = true;
      fault_ = std::move(fault);
    });
  }

  bool await_room() {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [&] { return chunks_.size() < most_chunks_ahead || stopping_; });
    return !stopping_;
  }

  template <class Action>
  void change(Action action) {
    {
      const std::lock_guard lock(mutex_);
      action();
    }
    changed_.notify_one();
  }

  std::unique_ptr<Stream> stream_;
  BufferPool& pool_;
  std::uint64_t read_alone_ = 0;
  Block current_;
  std::thread thread_;

  std::mutex mutex_;  ///< over all that follows
  std::condition_variable changed_;
  std::deque<Block> chunks_;
  std::exception_ptr fault_;
  bool ended_ = false;
  bool stopping_ = false;
};

}  // namespace

std::unique_ptr<Stream> read_ahead(std::unique_ptr<Stream> stream, BufferPool& pool) {
  return std::make_unique<StreamAhead>(std::move(stream), pool);
}

}  // namespace bsgrep::input
