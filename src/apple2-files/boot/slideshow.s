; The slideshow. It needs no operating system: the Disk II ROM reads sectors for it.
; Track 0 holds this program and its list of slides. Their screens follow end to end, from track 1.
; The next one is read into a buffer while this one is looked at.

        .include "apple2.inc"

HALF_TRACK  = $06               ; where the head is
NEXT_SECTOR = $07
SECTORS     = $08               ; left to read
IS_DOUBLE   = $09               ; whether the double modes are switched on
IS_SUPER    = $F5               ; whether Super Hi-Res is switched on
FAR_TO      = $F6               ; three bytes
COPY_FROM   = $FA
COPY_TO     = $FC
NEXT_SLIDE  = $FE

; A record of the list, as copied for the slide in the buffer. A zero ends the list.
RECORD      = $F0
SCREEN      = RECORD            ; the high byte of its address: $04 for lo-res, $20 or $40 for hi-res
BANK_PAGES  = RECORD+1          ; of 256 bytes. Only Super Hi-Res has as many as 128, which sets bit 7.
BANKS       = RECORD+2          ; With 2, the auxiliary one comes first.
TENTHS      = RECORD+3          ; two bytes: how long to wait before showing it, or 0 to wait for a key
RECORD_SIZE = 5

BUFFER      = $6000

WAIT_20_MS  = 86
WAIT_100_MS = 199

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
        sta IS_DOUBLE
        sta IS_SUPER
        lda #2
        sta NEXT_SECTOR
        lda #15                 ; The rest of track 0 goes straight after this sector.
        jsr read_sectors
        jsr rewind
        jsr read_slide          ; The motor is still running.

next:   jsr show
        lda KEY_CLEAR
        ldx SLOT
        lda MOTOR_ON,x
        ldy #12                 ; over a second, to reach speed
spin:   lda #WAIT_100_MS
        jsr WAIT
        dey
        bne spin
        jsr read_slide
        ldx SLOT
        lda MOTOR_OFF,x
        jsr pause
        jmp next

; Reads A sectors. The ROM is too slow for neighbours, so a track gives its even ones first, then the odd.
read_sectors:
        sta SECTORS
:       jsr seek
        lda NEXT_SECTOR
        sta SECTOR
        ldx SLOT
        jsr read_sector         ; It moves DESTINATION on.
        ldx NEXT_SECTOR
        inx
        inx
        cpx #16
        bcc keep
        beq odd
        inc TRACK
        ldx #0
        beq keep
odd:    ldx #1
keep:   stx NEXT_SECTOR
        dec SECTORS
        bne :-
done:   rts

read_sector:
        jmp $C05C               ; The slot's number goes into the high byte.

seek:   lda TRACK
        asl
        cmp HALF_TRACK
        beq done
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

select_phase:
        lda HALF_TRACK
        and #3
        asl
        ora SLOT
        tax
        rts

        .assert * <= $0900, error, "What reads the rest must be in the first sector."

rewind: lda #<slides
        sta NEXT_SLIDE
        lda #>slides
        sta NEXT_SLIDE+1
        ldx #0
        stx NEXT_SECTOR
        inx
        stx TRACK
        rts

read_slide:
        ldy #0
        lda (NEXT_SLIDE),y
        bne field
        jsr rewind
field:  lda (NEXT_SLIDE),y
        sta RECORD,y
        iny
        cpy #RECORD_SIZE
        bne field
        tya
        clc
        adc NEXT_SLIDE
        sta NEXT_SLIDE
        bcc :+
        inc NEXT_SLIDE+1
:       jsr find_buffer
        sta DESTINATION+1
        lda BANK_PAGES
        ldx BANKS
        dex
        beq :+
        asl
:       jmp read_sectors

; Gives the high byte of the address of this slide's buffer.
find_buffer:
        lda #>BUFFER
        bit BANK_PAGES
        bpl :+
        lda #>SUPER_BUFFER
:       rts

; Returns at a key, or when the time is up.
pause:  lda KEY
        bmi resume
        lda TENTHS
        ora TENTHS+1
        beq pause
        lda #WAIT_100_MS
        jsr WAIT
        lda TENTHS
        bne :+
        dec TENTHS+1
:       dec TENTHS
        bne pause
        lda TENTHS+1
        bne pause
resume: rts

show:   jsr find_buffer
        sta COPY_FROM+1
        bit BANK_PAGES
        bpl :+
        jmp super
:       lsr IS_SUPER
        bcc :+
        lda #SUPER_BITS
        .byte OPCODE_TRB, <NEW_VIDEO, >NEW_VIDEO
:       lda BANKS
        cmp #2
        beq double
        jsr copy_bank
        jsr leave_double
        jmp graphics

leave_double:
        lsr IS_DOUBLE
        bcc :+
        lda DOUBLE_OFF
        sta COLUMNS_40
:       rts

double: jsr test_memory
        bne needs_128k
        sta STORE80_ON
        jsr select_resolution   ; Hi-res memory is switched only while HI_RES is on.
        lda PAGE_2
        jsr copy_bank
        lda PAGE_1
        sta STORE80_OFF
        jsr copy_bank
        sta COLUMNS_80
        lda DOUBLE_ON
        lda #1
        sta IS_DOUBLE

graphics:
        lda PAGE_1
        bit SCREEN              ; Bit 6 is set for $40, page 2.
        bvc :+
        lda PAGE_2
:       jsr select_resolution
        lda FULL_SCREEN
        lda GRAPHICS
        rts

select_resolution:
        lda SCREEN
        cmp #>HI_RES_PAGE
        bcs :+
        lda LO_RES
        rts
:       lda HI_RES
        rts

needs_128k:
        lda #apology_128k-apologies

; Shows the apology that is A bytes into them.
apologise:
        pha
        jsr leave_double
        jsr HOME
        pla
        tax
        ldy #0
:       lda apologies,x
        beq :+
        ora #$80
        sta TEXT_PAGE,y
        inx
        iny
        bne :-
:       lda PAGE_1
        lda TEXT
        rts

SUPER_BUFFER = $4000            ; It covers hi-res page 2, so a disk that needs it uses only page 1.
SUPER_SCREEN = $E12000
PALETTES    = $E19E00
NEW_VIDEO   = $C029
SUPER_BITS  = $C0               ; Super Hi-Res on, and its memory in plain order
IDENTIFY    = $FE1F             ; It clears the carry on a IIGS, and is an RTS on any other.
OPCODE_TSB  = $0C               ; These three are the 65816's, and only a IIGS reaches them.
OPCODE_TRB  = $1C
OPCODE_STA_FAR = $97            ; sta [pointer],y

; The palettes are blacked out first and copied last, so that no picture is seen in another's colours.
super:  sec
        jsr IDENTIFY
        lda #apology_iigs-apologies
        bcs apologise
        lda #SUPER_BITS
        .byte OPCODE_TSB, <NEW_VIDEO, >NEW_VIDEO
        lda #1
        sta IS_SUPER
        lda #^PALETTES
        sta FAR_TO+2
        lda #>PALETTES
        sta FAR_TO+1
        lda #0
        sta FAR_TO
        sta COPY_FROM
        tay
        ldx #2
:       .byte OPCODE_STA_FAR, FAR_TO
        iny
        bne :-
        inc FAR_TO+1
        dex
        bne :-
        lda #>SUPER_SCREEN
        sta FAR_TO+1
        ldx BANK_PAGES
:       lda (COPY_FROM),y
        .byte OPCODE_STA_FAR, FAR_TO
        iny
        bne :-
        inc COPY_FROM+1
        inc FAR_TO+1
        dex
        bne :-
        rts

; Copies the buffer's next bank, 128 bytes at a time. In lo-res the last 8 of each belong to the slots, and are spared.
copy_bank:
        lda #0
        sta COPY_FROM
        sta COPY_TO
        lda SCREEN
        sta COPY_TO+1
        ldx BANK_PAGES
group:  ldy #127
        lda SCREEN
        cmp #>HI_RES_PAGE
        bcs :+
        ldy #119
:       lda (COPY_FROM),y
        sta (COPY_TO),y
        dey
        bpl :-
        lda COPY_TO
        eor #$80
        sta COPY_TO
        sta COPY_FROM
        bmi group
        inc COPY_FROM+1
        inc COPY_TO+1
        dex
        bne group
        rts

        .include "test-memory.inc"

apologies:
apology_128k:
        .byte "THIS PICTURE NEEDS A 128K IIE OR LATER", 0
apology_iigs:
        .byte "THIS PICTURE NEEDS AN APPLE IIGS", 0

slides:                         ; The list is added for each disk.
