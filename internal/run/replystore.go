package run

import (
	"fmt"
	"os"

	"github.com/bfconform/bfconform/runner"
)

// maxHeldBytes of answers stay in memory. A recording of every case is many times as long.
const maxHeldBytes = 16 << 20

// A replyStore keeps replies by id, and those beyond maxHeldBytes in a temporary file: a recording
// may come in any order, and through a pipe.
type replyStore struct {
	replies       map[int]storedReply
	held, spilled int64
	file          *os.File
}

type storedReply struct {
	runner.Reply
	at, length int64 // of Out, if it is in the file
}

func (s *replyStore) put(id int, reply runner.Reply) error {
	if s.replies == nil {
		s.replies = map[int]storedReply{}
	}
	length := int64(len(reply.Out))
	if s.held+length <= maxHeldBytes {
		s.replies[id], s.held = storedReply{Reply: reply}, s.held+length
		return nil
	}
	if s.file == nil {
		file, err := os.CreateTemp("", "bfconform-")
		if err != nil {
			return cannotSpill(err)
		}
		s.file, _ = file, os.Remove(file.Name()) // at once where the system allows it, so that no signal leaves it behind
	}
	if _, err := s.file.WriteAt(reply.Out, s.spilled); err != nil {
		return cannotSpill(err)
	}
	reply.Out = nil
	s.replies[id], s.spilled = storedReply{reply, s.spilled, length}, s.spilled+length
	return nil
}

// get returns a Missing reply for an id that has none.
func (s *replyStore) get(id int) (runner.Reply, error) {
	stored := s.replies[id]
	if stored.length > 0 {
		stored.Out = make([]byte, stored.length)
		if _, err := s.file.ReadAt(stored.Out, stored.at); err != nil {
			return runner.Reply{}, cannotSpill(err)
		}
	}
	return stored.Reply, nil
}

func (s *replyStore) close() {
	if s.file != nil {
		_, _ = s.file.Close(), os.Remove(s.file.Name())
	}
}

func cannotSpill(err error) error {
	return fmt.Errorf("cannot keep a long recording in a temporary file: %w; make room, or set TMPDIR", err)
}
