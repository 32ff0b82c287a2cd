from rcteach.course import Calculation, InParts, Sym, exercise, step, work


def asking(name, answer, unit):
    exercise(name, k=(1,))(lambda k: Calculation("How much?", answer, unit, working="Work it out."))


asking("moment-as-asked", 180, "kNm")
asking("mesh-as-asked", 393, "mm²/m")
asking("moment-in-base", 180e6, "kNm")
asking("depth-as-asked", 45, "cm")
asking("depth-in-base", 450, "cm")
asking("mass", 12, "kg")


@exercise("parts", w=(40,))
def parts(w):
    load, M, V = Sym("w"), Sym("M", "M", "kNm"), Sym("V", "V", "kN")
    sheet = work({"w": w}, step(M, load * 36 / 8), step(V, 4000 * M / 6))
    return InParts("A span of 6 m.", sheet, {"M": "", "V": ""})
