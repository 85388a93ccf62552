; The machine's addresses.

DESTINATION = $26               ; These four are the Disk II ROM's.
SLOT        = $2B               ; times 16
SECTOR      = $3D
TRACK       = $41

TEXT_PAGE   = $0400
HI_RES_PAGE = $2000

SWITCHES    = $C000
KEY         = $C000
STORE80_OFF = $C000             ; Those up to $C00F switch only when written.
STORE80_ON  = $C001             ; With it, PAGE_2 puts auxiliary memory in place of page 1.
READ_MAIN   = $C002             ; These four are for $0200-$BFFF.
READ_AUX    = $C003
WRITE_MAIN  = $C004
WRITE_AUX   = $C005
ZERO_MAIN   = $C008             ; These two are for the zero page, the stack and the language card.
ZERO_AUX    = $C009
COLUMNS_40  = $C00C
COLUMNS_80  = $C00D
KEY_CLEAR   = $C010
BLANKING    = $C019             ; On a IIe or a IIGS, bit 7 follows the vertical blank.
SPEED       = $C036             ; On a IIGS, bit 7 makes it fast.
GRAPHICS    = $C050
TEXT        = $C051
FULL_SCREEN = $C052
PAGE_1      = $C054
PAGE_2      = $C055
LO_RES      = $C056
HI_RES      = $C057
DOUBLE_ON   = $C05E
DOUBLE_OFF  = $C05F
CARD_OFF    = $C082             ; The language card is 16K of memory in place of the ROM.
CARD_ON     = $C083             ; Read it twice. 8 further on is the same with the other 4K at $D000.
PHASE_OFF   = $C080             ; These four are indexed by the slot.
PHASE_ON    = $C081
MOTOR_OFF   = $C088
MOTOR_ON    = $C089
CARD        = $D000
MODEL       = $FBB3             ; 6 on a IIe or anything later
HOME        = $FC58
WAIT        = $FCA8
IDENTIFY    = $FE1F             ; a bare RTS on all but a IIGS

OPCODE_RTS  = $60
