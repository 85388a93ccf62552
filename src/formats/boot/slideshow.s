; The slideshow's boot sector. It needs no operating system: the Disk II ROM reads sectors for it.
; Picture N is on tracks 2N+1 and 2N+2. The next one is read into the hidden page while this one is looked at.

DESTINATION = $26               ; These four are the ROM's.
SLOT        = $2B               ; times 16
SECTOR      = $3D
TRACK       = $41
HALF_TRACK  = $06               ; where the head is
COPY_FROM   = $FA
COPY_TO     = $FC

KEY         = $C000
KEY_CLEAR   = $C010
GRAPHICS    = $C050
FULL_SCREEN = $C052
PAGE_1      = $C054
HI_RES      = $C057
PHASE_OFF   = $C080
PHASE_ON    = $C081
MOTOR_OFF   = $C088
MOTOR_ON    = $C089
WAIT        = $FCA8

OPCODE_RTS  = $60
WAIT_20_MS  = 86
PAGES       = $20               ; of 256 bytes, in a picture

        .org $0800
        .byte 1                 ; The ROM reads one sector at a time.

; The ROM jumps here after every sector, so an RTS here turns its reader into a subroutine.
entry:  lda #OPCODE_RTS
        sta entry
        txa
        lsr
        lsr
        lsr
        lsr
        ora #$C0
        sta read_sector+2
        lda #0
        sta TRACK
        sta HALF_TRACK
        sta DESTINATION
        sta COPY_FROM
        sta COPY_TO
        jsr read_picture        ; The motor is still running.

show:   lda shown_page
        sta COPY_TO+1
        eor #$60
        sta COPY_FROM+1
        ldx #PAGES
        ldy #0
copy:   lda (COPY_FROM),y
        sta (COPY_TO),y
        iny
        bne copy
        inc COPY_FROM+1
        inc COPY_TO+1
        dex
        bne copy

        lda PAGE_1
        bit shown_page          ; Bit 6 is set for $40, page 2.
        bvc :+
        lda PAGE_1+1
:       lda HI_RES
        lda FULL_SCREEN
        lda GRAPHICS
        lda KEY_CLEAR

        ldx SLOT
        lda MOTOR_ON,x
        ldy #7                  ; over a second, to reach speed
spin:   lda #$FF
        jsr WAIT
        dey
        bne spin
        jsr read_picture
        ldx SLOT
        lda MOTOR_OFF,x
pause:  lda KEY
        bpl pause
        bmi show

read_picture:
        lda shown_page
        eor #$60
        sta DESTINATION+1       ; The ROM moves it on after each sector.
        lda TRACK
        cmp last_track
        bcc :+
        lda #0
        sta TRACK
:       jsr read_next_track     ; and then again, by falling into it

read_next_track:
        inc TRACK
seek:   lda TRACK
        asl
        cmp HALF_TRACK
        beq arrived
        php
        jsr select_phase
        lda PHASE_OFF,x
        plp
        bcs :+
        dec HALF_TRACK
        dec HALF_TRACK
:       inc HALF_TRACK
        jsr select_phase
        lda PHASE_ON,x
        lda #WAIT_20_MS
        jsr WAIT
        jmp seek

; The ROM is too slow for neighbouring sectors: the even ones first, then the odd.
arrived:
        lda #0
sector: sta SECTOR
        pha
        ldx SLOT
        jsr read_sector
        pla
        clc
        adc #2
        cmp #16
        bcc sector
        bne done
        lda #1
        bne sector

select_phase:
        lda HALF_TRACK
        and #3
        asl
        ora SLOT
        tax
done:   rts

read_sector:
        jmp $C05C               ; The slot's number goes into the high byte.

; Set for each disk: these must stay the last two bytes.
last_track:
        .byte 0
shown_page:
        .byte 0
