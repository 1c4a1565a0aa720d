package main

import "time"

// certifyGroup proves and checks the paper's three classes, at one prime and at
// every prime.
func certifyGroup(b *bench) error {
	write, check, err := b.prove(yes, "-p 67 --rsf 0,1,2,4,17 4,8 5,9 6,8", "proof.jsonl")
	if err != nil {
		return err
	}
	write.name, write.maxFile = "certify p=67, [0,1,2,4,17], (4,8) (5,9) (6,8)", megabyte
	for _, r := range []row{write, check} {
		r.maxTime, r.maxMemory = 200*time.Millisecond, 100*megabyte
		b.add(r)
	}

	write, check, err = b.prove(yes, "--rsf 0,1,2,4,7 4,8 5,9 6,8", "all.jsonl")
	if err != nil {
		return err
	}
	write.name = "certify every prime, [0,1,2,4,7], the same classes"
	b.add(write)
	b.add(check)
	both := sample{time: write.own.time + check.own.time, memory: max(write.own.memory, check.own.memory)}
	b.add(row{name: "both together", own: &both, maxTime: time.Second})
	return nil
}

// prove writes a certificate and checks it, on one thread.
func (b *bench) prove(free answer, claim, file string) (write, check row, err error) {
	return b.writeAndCheck(free, "certify "+claim, file)
}

// writeAndCheck is prove for any command that writes a certificate.
func (b *bench) writeAndCheck(want answer, command, file string) (write, check row, err error) {
	if write.own, err = b.ccm(want, 1, command+" -o "+file); err != nil {
		return write, check, err
	}
	if write.file, err = b.size(file); err != nil {
		return write, check, err
	}
	check.name = "check it"
	check.own, err = b.ccm(yes, 1, "check "+file)
	return write, check, err
}
