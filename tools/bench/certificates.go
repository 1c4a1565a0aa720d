package main

// certificatesGroup writes large certificates, and checks each beside the
// baseline's count.
func certificatesGroup(b *bench) error {
	seven, eight := census{67, "0,1,2,4,17", 7, 11}, census{67, "0,1,2,4,17", 8, 6}
	for _, c := range []struct {
		name, claim string
		baseline    census
	}{
		{seven.String(), seven.args(), seven},
		{"p=67, [0,1,2,4,17], (8,6)", "-p 67 --rsf 0,1,2,4,17 8,6", eight},
	} {
		write, check, err := b.prove(no, c.claim, "large.jsonl.gz")
		if err != nil {
			return err
		}
		if check.baseline, err = b.countBaseline(c.baseline); err != nil {
			return err
		}
		write.name, write.maxFile, check.minRatio = "certify "+c.name, 50*megabyte, 1
		b.add(write)
		b.add(check)
	}
	return nil
}
