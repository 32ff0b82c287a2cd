"""The slips that several lessons share."""

from rcteach.course import Slip

H_FOR_D = Slip("h for d", "Did you use the overall depth h in place of the effective depth d?")
D_FOR_Z = Slip("d for z", "Did you use the effective depth d in place of the lever arm z?")
FCK_FOR_FCD = Slip("f_ck for f_cd", "Did you use f_ck in place of the design strength f_cd?")
FYK_FOR_FYD = Slip("f_yk for f_yd", "Have you used f_yk in place of f_yd, the design strength?")
FCD_FOR_FCK = Slip("f_cd for f_ck", "Did you use f_cd? This formula takes the characteristic strength f_ck.")
OWN_WEIGHT = Slip("the beam's own weight left out", "Did you leave out the beam's own weight?")
ESTIMATE = Slip(
    "the estimate z = 0.9·d",
    "Did you take z = 0.9·d? That is a useful first estimate, but this question asks for the real lever arm.",
)
BLOCK_FOR_X = Slip(
    "the block's depth, 0.8·x, for x", "Is this the depth of the block? That is only 0.8·x, so divide it by 0.8."
)
NOT_YIELDED = Slip(
    "f_yd for the stress of elastic bars", "Did you give these bars the stress f_yd? They have not yielded."
)
TAN_FOR_COT = Slip("tan θ for cot θ", "Did you use tan θ in place of cot θ, which is 1/tan θ?")
DEEP_BLOCK = Slip("a block as deep as x", "Did you make the block as deep as x? It is only 0.8·x deep.")
