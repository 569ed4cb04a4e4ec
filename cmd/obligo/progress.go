package main

import (
	"sync/atomic"
	"time"

	"github.com/ltlfplus/obligo/synth"
)

const (
	progressInterval = time.Second
	eraseLine        = "\r\x1b[K"
)

// A progress keeps one line of a terminal up to date during long work.
type progress struct {
	memory     atomic.Int64
	quit, done chan struct{}
}

func (c *command) showProgress(activity string) *progress {
	p := &progress{quit: make(chan struct{}), done: make(chan struct{})}
	c.activity = activity
	if !c.terminal {
		close(p.done)
		return p
	}
	go func() {
		defer close(p.done)
		start, ticker := time.Now(), time.NewTicker(progressInterval)
		defer ticker.Stop()
		for erase := ""; ; erase = eraseLine {
			select {
			case <-p.quit:
				c.notef("%s", erase)
				return
			case <-ticker.C:
			}
			c.notef("%s%s: %v", eraseLine, activity, time.Since(start).Round(time.Second))
			if memory := size(p.memory.Load()); memory > 0 {
				c.notef(", %v", &memory)
			}
		}
	}()
	return p
}

func (p *progress) update(stats synth.Stats) { p.memory.Store(stats.Memory) }

func (p *progress) stop() {
	close(p.quit)
	<-p.done
}
