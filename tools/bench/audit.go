package main

import "time"

func auditGroup(b *bench) error {
	own, err := b.ccm(no, 1, "audit")
	if err != nil {
		return err
	}
	b.add(row{name: "the whole audit", own: own, maxTime: time.Minute})
	return nil
}
