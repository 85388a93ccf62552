; The boot sector of a disk that holds only files: it says so, instead of crashing.

MOTOR_OFF = $C088
HOME      = $FC58
TOP_LINE  = $0400

        .org $0800
        .byte 1
        lda MOTOR_OFF,x
        jsr HOME
        ldy #0
print:  lda message,y
halt:   beq halt
        ora #$80
        sta TOP_LINE,y
        iny
        bne print

message:
        .asciiz "PICTURES ONLY: BOOT ANOTHER DISK"
