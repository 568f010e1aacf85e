package cli

import (
	"context"
	"os"
	"os/signal"
	"syscall"
	"time"

	"golang.org/x/sys/unix"
)

// An interrupted run has one second to end its line if the output is a full pipe, and otherwise this many to stop.
const secondsToStop = 5

// untilSignal returns the status of a run whose context ends at Ctrl-C, SIGTERM or SIGHUP. It returns without
// the run, and removes its drafts, if that is stuck or a second signal comes.
func untilSignal(run func(context.Context) int) int {
	signals := make(chan os.Signal, 2)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		signal.Notify(signals, syscall.SIGHUP)
	}
	signal.Ignore(syscall.SIGPIPE)
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	ended := make(chan int, 1)
	go func() { ended <- run(ctx) }()

	interrupted := statusInterrupted
	select {
	case status := <-ended:
		return status
	case s := <-signals:
		if s == syscall.SIGHUP {
			interrupted = statusHungUp
		}
	}
	cancel()
	defer removeDrafts()
	for range secondsToStop {
		select {
		case status := <-ended:
			if status != statusInterrupted { // It finished first.
				return status
			}
			return interrupted
		case <-signals:
			return interrupted
		case <-time.After(time.Second):
		}
		if isFull(syscall.Stdout) || isFull(syscall.Stderr) {
			break
		}
	}
	return interrupted
}

// isFull reports whether a write to a file descriptor would block.
func isFull(descriptor int) bool {
	ready, err := unix.Poll([]unix.PollFd{{Fd: int32(descriptor), Events: unix.POLLOUT}}, 0)
	return err == nil && ready == 0
}
