package drawing

import "math"

type point struct{ x, y int }

func (p point) add(q point) point    { return point{p.x + q.x, p.y + q.y} }
func (p point) sub(q point) point    { return point{p.x - q.x, p.y - q.y} }
func (p point) scale(n, d int) point { return point{p.x * n / d, p.y * n / d} }
func (p point) dot(q point) int      { return p.x*q.x + p.y*q.y }
func (p point) cross(q point) int    { return p.x*q.y - p.y*q.x }
func (p point) length() int          { return int(math.Sqrt(float64(p.dot(p)))) }

// within reports whether q is less than d from p along both axes.
func (p point) within(q point, d int) bool {
	return max(p.x-q.x, q.x-p.x, p.y-q.y, q.y-p.y) < d
}

// polar goes i n-ths of a turn clockwise from the top. Rounding in two steps
// keeps the last bit of a sine from deciding a tie.
func polar(radius, i, n int) point {
	const unit = 1 << 16
	sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(n))
	return point{int(math.Round(unit * sin)), -int(math.Round(unit * cos))}.scale(radius, unit)
}

type segment struct{ a, b point }

// crosses is false for segments that only touch.
func (s segment) crosses(t segment) bool {
	u, v := s.b.sub(s.a), t.b.sub(t.a)
	return u.cross(t.a.sub(s.a))*u.cross(t.b.sub(s.a)) < 0 && v.cross(s.a.sub(t.a))*v.cross(s.b.sub(t.a)) < 0
}

// meets reports whether s enters the square that reaches d from p on each side.
func (s segment) meets(p point, d int) bool {
	if min(s.a.x, s.b.x) >= p.x+d || max(s.a.x, s.b.x) <= p.x-d || min(s.a.y, s.b.y) >= p.y+d || max(s.a.y, s.b.y) <= p.y-d {
		return false
	}
	u := s.b.sub(s.a)
	side := u.cross(p.sub(s.a))
	return max(side, -side) <= d*(max(u.x, -u.x)+max(u.y, -u.y))
}
