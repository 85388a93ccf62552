# Made from the schemas by `npm run generate`. Do not edit.
openapi: 3.1.0
info:
  title: hgrd
  version: "1"
  description: Turns any picture into an Apple II hi-res screen. Errors are RFC 9457 problems with a stable `code`.
  license:
    name: MIT
    identifier: MIT
servers:
  - url: /
security:
  - {}
  - apiKey: []
tags:
  - name: Job
    description: One picture, or one animation.
    x-formats:
      bin:
        modes:
          - hgr
          - hgr-mixed
          - dhgr
          - lores
          - dlores
          - shr
          - shr3200
          - sprite
        summary: Raw bytes, ready to BLOAD
      png:
        modes:
          - hgr
          - hgr-mixed
          - dhgr
          - lores
          - dlores
          - shr
          - shr3200
          - sprite
        summary: The preview
      dos:
        modes:
          - hgr
          - hgr-mixed
          - dhgr
          - lores
          - dlores
        only: still
        summary: DOS 3.3 binary, with its four-byte header
      applesingle:
        modes:
          - hgr
          - hgr-mixed
          - dhgr
          - lores
          - dlores
          - shr
          - shr3200
        only: still
        summary: AppleSingle, with the ProDOS type and address
      fot:
        modes:
          - hgr
          - hgr-mixed
          - dhgr
        only: still
        summary: ProDOS graphics file (type $08)
      lz4fh:
        modes:
          - hgr
          - hgr-mixed
        only: still
        summary: Packed for the fhpack 6502 unpacker
      apf:
        modes:
          - shr
          - shr3200
        only: still
        summary: Apple Preferred Format, packed for IIGS programs (type $C0)
      asm:
        modes:
          - hgr
          - hgr-mixed
          - dhgr
          - lores
          - dlores
          - shr
          - shr3200
          - sprite
        summary: Assembly source
      c:
        modes:
          - hgr
          - hgr-mixed
          - dhgr
          - lores
          - dlores
          - shr
          - shr3200
          - sprite
        summary: C source
      hex:
        modes:
          - hgr
          - hgr-mixed
        only: still
        summary: Text to paste into the Apple II monitor
      wav:
        modes:
          - hgr
          - hgr-mixed
        only: still
        summary: Sound that loads the screen through the cassette port
      po:
        modes:
          - hgr
          - hgr-mixed
          - dhgr
          - lores
          - dlores
          - shr
          - shr3200
        summary: ProDOS 140K disk
      do:
        modes:
          - hgr
          - hgr-mixed
          - dhgr
          - lores
          - dlores
        summary: DOS 3.3 disk
      slideshow:
        modes:
          - hgr
          - hgr-mixed
          - dhgr
          - lores
          - dlores
          - shr
        summary: Disk that boots and shows the picture
      movie:
        modes:
          - hgr
          - hgr-mixed
          - dhgr
          - lores
          - dlores
        only: animation
        summary: Floppy that boots and plays a short clip
      moviehd:
        modes:
          - hgr
          - hgr-mixed
          - dhgr
          - lores
          - dlores
        only: animation
        summary: Hard disk that boots and plays a clip of any length
      gif:
        modes:
          - hgr
          - hgr-mixed
          - dhgr
          - lores
          - dlores
          - shr
          - shr3200
          - sprite
        only: animation
        summary: The preview as a looping GIF
      webp:
        modes:
          - hgr
          - hgr-mixed
          - dhgr
          - lores
          - dlores
          - shr
          - shr3200
          - sprite
        only: animation
        summary: The preview as a looping WebP
      mp4:
        modes:
          - hgr
          - hgr-mixed
          - dhgr
          - lores
          - dlores
          - shr
          - shr3200
          - sprite
        only: animation
        summary: The preview as a video, where ffmpeg is installed
      zip:
        modes:
          - hgr
          - hgr-mixed
          - dhgr
          - lores
          - dlores
          - shr
          - shr3200
          - sprite
        only: animation
        summary: A bin file for each frame
  - name: Batch
    description: Many pictures.
    x-formats:
      po:
        modes:
          - hgr
          - hgr-mixed
          - dhgr
          - lores
          - dlores
          - shr
          - shr3200
        summary: ProDOS 140K disk
      po800:
        modes:
          - hgr
          - hgr-mixed
          - dhgr
          - lores
          - dlores
          - shr
          - shr3200
        summary: ProDOS 800K disk
      do:
        modes:
          - hgr
          - hgr-mixed
          - dhgr
          - lores
          - dlores
        summary: DOS 3.3 disk
      slideshow:
        modes:
          - hgr
          - hgr-mixed
          - dhgr
          - lores
          - dlores
          - shr
        summary: Disk that boots and shows each picture in turn
  - name: Upload
    description: Files that are sent once and used many times.
  - name: Render
    description: Screens that exist already.
  - name: Service
    description: Health, metrics and this document.
paths:
  /convert:
    post:
      operationId: createJob
      tags:
        - Job
      summary: Convert a picture, an animation or a video
      description: Every option may be given in the query or in the body. Where both have it, the body wins.
      parameters:
        - name: download
          in: query
          description: Wait, and answer with this file instead of the job.
          schema:
            type: string
            enum:
              - bin
              - png
              - dos
              - applesingle
              - fot
              - lz4fh
              - apf
              - asm
              - c
              - hex
              - wav
              - po
              - do
              - slideshow
              - movie
              - moviehd
              - gif
              - webp
              - mp4
              - zip
        - name: wait
          in: query
          description: "Seconds to wait for the end before answering; more than 300 counts as 300. For example: `30`."
          schema:
            type: number
            minimum: 0
        - name: url
          in: query
          description: "Where to fetch the file from, instead of uploading it: an http, https or data URL. For example:
            `https://example.com/photo.jpg`."
          schema:
            x-expects: an http, https or data URL
            writeOnly: true
            type: string
        - name: overlay
          in: query
          description: "A second picture to lay over the first: its URL, or in a form the file itself. For example:
            `https://example.com/logo.svg`."
          schema:
            x-expects: an http, https or data URL
            writeOnly: true
            type: string
        - name: name
          in: query
          description: "What to call the result and its files. The default is the upload's name. For example: `title`."
          schema:
            type: string
            maxLength: 255
        - name: webhookUrl
          in: query
          description: "Where to report the end. It is never shown or logged. For example: `https://example.com/hooks/hgrd`."
          schema:
            x-expects: an http or https URL of at most 2048 characters
            writeOnly: true
            type: string
            maxLength: 2048
        - name: webhookFormat
          in: query
          description: "`standard` is a signed JSON event; `discord` posts the files to a channel or an interaction reply."
          schema:
            x-default: standard
            type: string
            enum:
              - standard
              - discord
        - name: metadata
          in: query
          description: 'Any JSON or text of your own, echoed in the job and its webhook. JSON in a request may be nested 64 levels
            deep. For example: `{"order":17}`.'
          schema:
            x-expects: JSON or text of at most 4096 characters
        - name: uploadId
          in: query
          description: A file that `POST /uploads` has kept, instead of sending it again.
          schema:
            type: string
            maxLength: 64
        - name: mode
          in: query
          description: The kind of screen to make, or a sprite.
          schema:
            default: hgr
            x-summaries:
              hgr: "Hi-res: 280×192 in six colours"
              hgr-mixed: The top 160 rows of hi-res, above four lines of text
              dhgr: "Double hi-res: 560×192 dots in 16 colours"
              lores: "Lo-res: 40×48 blocks in 16 colours"
              dlores: "Double lo-res: 80×48 blocks in 16 colours"
              shr: "Super Hi-Res for the IIGS: 320×200, with 16 palettes of 16 colours"
              shr3200: Super Hi-Res with a palette for every row, for a 3,200-colour viewer
              sprite: A small hi-res picture and its mask
            type: string
            enum:
              - hgr
              - hgr-mixed
              - dhgr
              - lores
              - dlores
              - shr
              - shr3200
              - sprite
            x-group: Screen
        - name: display
          in: query
          description: The monitor that the search aims at and the preview shows. Only when mode is hgr, hgr-mixed, dhgr, lores,
            dlores or sprite.
          schema:
            default: ntsc
            x-summaries:
              ntsc: A composite colour monitor, as OpenEmulator draws it
              applewin: AppleWin's Color TV
              mame: MAME's colour monitor
              rgb: "An RGB card: crisp pixels in flat colours"
              mono: A monochrome monitor with white phosphor
              green: A monochrome monitor with green phosphor
              amber: A monochrome monitor with amber phosphor
            type: string
            enum:
              - ntsc
              - applewin
              - mame
              - rgb
              - mono
              - green
              - amber
            x-group: Screen
            x-applies-when:
              mode:
                - hgr
                - hgr-mixed
                - dhgr
                - lores
                - dlores
                - sprite
        - name: palette
          in: query
          description: "The colours of the RGB display, or those that pixel art is drawn in: a name, or a list of your own. Hi-res
            takes six, for black, green, violet, white, orange and blue. The other modes take sixteen, in the order of
            their lo-res numbers. Only when display is rgb, or algorithm is pixel-art."
          schema:
            x-default: applewin
            anyOf:
              - type: string
                enum:
                  - applewin
                  - ciderpress
                  - virtual-ii
                  - tohgr
                  - munafo
              - anyOf:
                  - type: string
                    maxLength: 1000
                  - maxItems: 16
                    type: array
                    items:
                      type: string
                      maxLength: 1000
            x-expects: one of applewin, ciderpress, virtual-ii, tohgr, munafo, or a list of six or sixteen colours such as
              000000,38cb00,c734ff,ffffff,f25e00,0da1ff
            x-group: Screen
            x-applies-when:
              display:
                - rgb
              algorithm:
                - pixel-art
        - name: algorithm
          in: query
          description: The dithering method. Only when mode is hgr, hgr-mixed, dhgr, lores, dlores or sprite.
          schema:
            default: viterbi
            x-summaries:
              viterbi: Searches each whole row for the bytes that look best, in a style for photos or for graphics.
              structure-aware: Viterbi's faithful style, with calmer smooth areas and harder edges.
              greedy: Picks the best value for each byte from left to right, and diffuses the error.
              hybrid: Greedy, then each byte of the row is chosen again now that its right neighbours are known.
              viterbi-byte: A greedy row as a guide, then a beam search over whole bytes that leaves it only for a real gain.
              nearest-neighbor: "The closest pattern that the display can show, with no diffusion: a bold, striped poster look."
              two-pass: Nearest-neighbor, then a diffusing pass that takes its bytes as the neighbours still to come.
              buckels: Dithers each row in both palettes, gives each byte the one that erred less, and dithers it again.
              ordered: "A Bayer matrix: an even, printed look that packs well."
              threshold: "Lights every pixel that is at least as bright as the threshold: for line art and stencils."
              pixel-art: Turns art drawn in the mode's own colours, or an emulator's screenshot, into exactly the bytes that it shows.
            type: string
            enum:
              - viterbi
              - structure-aware
              - greedy
              - hybrid
              - viterbi-byte
              - nearest-neighbor
              - two-pass
              - buckels
              - ordered
              - threshold
              - pixel-art
            x-group: Dithering
            x-applies-when:
              mode:
                - hgr
                - hgr-mixed
                - dhgr
                - lores
                - dlores
                - sprite
        - name: style
          in: query
          description: The look to aim for. For `auto`, a finished job reports the one that was chosen. Only when algorithm is
            viterbi.
          schema:
            type: string
            enum:
              - auto
              - photo
              - graphic
              - faithful
            x-default: auto
            x-summaries:
              auto: Chooses photo or graphic by looking at the picture
              photo: Crisp and calm, and made to hold up on other monitors too
              graphic: Solid outlines, legible letters and even fills, for logos, cartoons and screenshots
              faithful: The closest colours from across the room, on the named display alone
            x-group: Dithering
            x-applies-when:
              algorithm:
                - viterbi
        - name: tone
          in: query
          description: "`auto` opens up a dark picture until it reads, and leaves a well-lit one alone. Only the `photo` style is
            toned. Only when algorithm is viterbi."
          schema:
            type: string
            enum:
              - auto
              - none
            x-default: auto
            x-group: Dithering
            x-applies-when:
              algorithm:
                - viterbi
        - name: detail
          in: query
          description: "How far small features are lifted out of the grain: 0 not at all. `faithful` starts from 0. Only when
            algorithm is viterbi."
          schema:
            type: number
            minimum: 0
            maximum: 3
            x-default: 1
            x-group: Dithering
            x-applies-when:
              algorithm:
                - viterbi
        - name: quality
          in: query
          description: Trades time for a closer picture. Only when algorithm is viterbi or structure-aware.
          schema:
            type: string
            enum:
              - fast
              - balanced
              - best
            x-group: Dithering
            x-applies-when:
              algorithm:
                - viterbi
                - structure-aware
        - name: strength
          in: query
          description: How much of the error is diffused. Lower is calmer but less exact. Only when algorithm is viterbi,
            structure-aware, greedy, hybrid, viterbi-byte, two-pass or buckels, or mode is shr or shr3200.
          schema:
            type: number
            minimum: 0
            maximum: 1
            x-group: Dithering
            x-applies-when:
              algorithm:
                - viterbi
                - structure-aware
                - greedy
                - hybrid
                - viterbi-byte
                - two-pass
                - buckels
              mode:
                - shr
                - shr3200
        - name: beamWidth
          in: query
          description: How many paths the search keeps, rounded up to a number that works. The job reports the number used. Only
            when algorithm is viterbi, structure-aware or viterbi-byte.
          schema:
            type: integer
            minimum: 1
            maximum: 256
            x-group: Dithering
            x-applies-when:
              algorithm:
                - viterbi
                - structure-aware
                - viterbi-byte
        - name: kernel
          in: query
          description: "Where the error goes: a named kernel, or a JSON list of `{dx, dy, weight}`. Weights that sum to more than
            1 are scaled to 1. Only when algorithm is greedy, hybrid, viterbi-byte, two-pass or buckels."
          schema:
            anyOf:
              - type: string
                enum:
                  - floyd-steinberg
                  - atkinson
                  - burkes
                  - jarvis
                  - stucki
                  - sierra
                  - sierra-2
                  - sierra-lite
                  - buckels
                  - row
                  - column
                  - 2d
                  - none
              - minItems: 1
                maxItems: 32
                type: array
                items:
                  type: object
                  properties:
                    dx:
                      type: integer
                      minimum: -8
                      maximum: 8
                    dy:
                      type: integer
                      minimum: 0
                      maximum: 4
                    weight:
                      type: number
                      exclusiveMinimum: 0
                      maximum: 1000000
                  required:
                    - dx
                    - dy
                    - weight
                  additionalProperties: false
            x-expects: one of floyd-steinberg, atkinson, burkes, jarvis, stucki, sierra, sierra-2, sierra-lite, buckels, row,
              column, 2d, none, or a list of up to 32 {dx, dy, weight} with dx -8 to 8, dy 0 to 4 and weight above 0,
              each pointing right or down
            x-group: Dithering
            x-applies-when:
              algorithm:
                - greedy
                - hybrid
                - viterbi-byte
                - two-pass
                - buckels
        - name: matrixSize
          in: query
          description: The side of the Bayer matrix. Only when algorithm is ordered.
          schema:
            type: integer
            minimum: 2
            maximum: 16
            x-group: Dithering
            x-applies-when:
              algorithm:
                - ordered
        - name: threshold
          in: query
          description: The brightness from which a pixel is lit. Only when algorithm is threshold.
          schema:
            type: number
            minimum: 0
            maximum: 255
            x-group: Dithering
            x-applies-when:
              algorithm:
                - threshold
        - name: width
          in: query
          description: The width of the sprite or of each cell, in HGR pixels. Required, unless a sheet's cells are their final
            size. Only when mode is sprite.
          schema:
            type: integer
            minimum: 1
            maximum: 280
            x-group: Sprite
            x-applies-when:
              mode:
                - sprite
        - name: height
          in: query
          description: The height of the sprite or of each cell, in rows. Required as `width` is. Only when mode is sprite.
          schema:
            type: integer
            minimum: 1
            maximum: 192
            x-group: Sprite
            x-applies-when:
              mode:
                - sprite
        - name: column
          in: query
          description: Whether the sprite is drawn at even or odd byte columns. `both` makes a set for each. Only when mode is
            sprite.
          schema:
            type: string
            enum:
              - even
              - odd
              - both
            x-default: even
            x-group: Sprite
            x-applies-when:
              mode:
                - sprite
        - name: preshift
          in: query
          description: Make all seven shifts within a byte. Only when mode is sprite.
          schema:
            type: boolean
            x-default: false
            x-group: Sprite
            x-applies-when:
              mode:
                - sprite
        - name: mask
          in: query
          description: Follow each picture with its mask. Tiles and fonts need none. Only when mode is sprite.
          schema:
            type: boolean
            x-default: true
            x-group: Sprite
            x-applies-when:
              mode:
                - sprite
        - name: sheet
          in: query
          description: "Cut the picture into `COLUMNSxROWS` cells, or take the `frames` of an animation as the cells. Only when
            mode is sprite. For example: `4x2`."
          schema:
            type: string
            x-group: Sprite
            x-applies-when:
              mode:
                - sprite
        - name: cell
          in: query
          description: "Cut the picture into cells of `WIDTHxHEIGHT` of its own pixels: as many as fit, or as `sheet` says. Only
            when mode is sprite. For example: `16x16`."
          schema:
            type: string
            pattern: ^([1-9]\d{0,3})x([1-9]\d{0,3})$
            x-group: Sprite
            x-applies-when:
              mode:
                - sprite
        - name: margin
          in: query
          description: Pixels to skip above a sheet's grid and to its left. Only when mode is sprite.
          schema:
            type: integer
            minimum: 0
            maximum: 4096
            x-default: 0
            x-group: Sprite
            x-applies-when:
              mode:
                - sprite
        - name: spacing
          in: query
          description: Pixels to skip between a sheet's cells. Only when mode is sprite.
          schema:
            type: integer
            minimum: 0
            maximum: 4096
            x-default: 0
            x-group: Sprite
            x-applies-when:
              mode:
                - sprite
        - name: fit
          in: query
          description: "`contain` adds black bars, `cover` crops, `fill` stretches, and `none` maps each pixel to one screen pixel."
          schema:
            default: contain
            type: string
            enum:
              - contain
              - cover
              - fill
              - none
            x-group: Framing
        - name: position
          in: query
          description: Where the picture sits, or which part a crop keeps. `attention` looks for the subject.
          schema:
            default: center
            type: string
            enum:
              - center
              - top
              - right
              - bottom
              - left
              - top-left
              - top-right
              - bottom-left
              - bottom-right
              - attention
            x-group: Framing
        - name: crop
          in: query
          description: "The part to use, as `left,top,width,height` in pixels of the upright picture. For example: `10,20,280,192`."
          schema:
            type: string
            pattern: ^\d{1,9},\d{1,9},[1-9]\d{0,8},[1-9]\d{0,8}$
            x-group: Framing
        - name: rotate
          in: query
          description: Degrees clockwise, after `crop`. -90 is taken as 270.
          schema:
            default: 0
            x-period: 360
            type: number
            enum:
              - 0
              - 90
              - 180
              - 270
            x-group: Framing
        - name: flip
          in: query
          description: Mirror it, after `rotate`.
          schema:
            default: none
            type: string
            enum:
              - none
              - horizontal
              - vertical
              - both
            x-group: Framing
        - name: resample
          in: query
          description: "`nearest` keeps hard pixel edges."
          schema:
            default: smooth
            type: string
            enum:
              - smooth
              - nearest
            x-group: Framing
        - name: aspect
          in: query
          description: "The shape of the screen: square pixels as emulators show, or a 4:3 monitor."
          schema:
            default: square
            type: string
            enum:
              - square
              - 4:3
            x-group: Framing
        - name: pixelAspect
          in: query
          description: "The shape of the picture's pixels, in HGR pixels: `2:1` for art at 140×192, and `1:2` for 560×192. For
            example: `2:1`."
          schema:
            type: string
            pattern: ^[1-9]\d?:[1-9]\d?$
            x-group: Framing
        - name: exposure
          in: query
          description: Stops of light to add.
          schema:
            default: 0
            type: number
            minimum: -5
            maximum: 5
            x-group: Adjusting
        - name: brightness
          in: query
          description: "Multiplies every sRGB value: 0 is black."
          schema:
            default: 1
            type: number
            minimum: 0
            maximum: 4
            x-group: Adjusting
        - name: contrast
          in: query
          description: Multiplies the distance from mid-grey.
          schema:
            default: 1
            type: number
            minimum: 0
            maximum: 4
            x-group: Adjusting
        - name: gamma
          in: query
          description: Above 1 lightens the mid-tones; below 1 darkens them.
          schema:
            default: 1
            type: number
            minimum: 0.1
            maximum: 5
            x-group: Adjusting
        - name: saturation
          in: query
          description: "Multiplies colourfulness: 0 is grey."
          schema:
            default: 1
            type: number
            minimum: 0
            maximum: 4
            x-group: Adjusting
        - name: hue
          in: query
          description: Degrees to turn every hue.
          schema:
            default: 0
            type: number
            minimum: -360
            maximum: 360
            x-group: Adjusting
        - name: sharpen
          in: query
          description: "How strongly to sharpen edges: 1 doubles the finest detail."
          schema:
            default: 0
            type: number
            minimum: 0
            maximum: 10
            x-group: Adjusting
        - name: blur
          in: query
          description: The radius (sigma) of a blur, in screen pixels.
          schema:
            default: 0
            type: number
            minimum: 0
            maximum: 20
            x-group: Adjusting
        - name: normalize
          in: query
          description: Stretch the tones to run from black to white.
          schema:
            default: false
            type: boolean
            x-group: Adjusting
        - name: grayscale
          in: query
          description: Remove all colour.
          schema:
            default: false
            type: boolean
            x-group: Adjusting
        - name: sepia
          in: query
          description: Tint it like an old photograph.
          schema:
            default: false
            type: boolean
            x-group: Adjusting
        - name: invert
          in: query
          description: Make a negative.
          schema:
            default: false
            type: boolean
            x-group: Adjusting
        - name: caption
          in: query
          description: "Text to set on the finished screen, white on black. It wraps, and a line break starts a new line. Only
            when mode is hgr, hgr-mixed, dhgr, lores, dlores, shr or shr3200. For example: `Hello, world`."
          schema:
            type: string
            maxLength: 500
            x-group: Effects
            x-applies-when:
              mode:
                - hgr
                - hgr-mixed
                - dhgr
                - lores
                - dlores
                - shr
                - shr3200
        - name: captionPosition
          in: query
          description: Where the caption goes. `split` puts its first line at the top and the rest at the bottom. Only when mode
            is hgr, hgr-mixed, dhgr, lores, dlores, shr or shr3200.
          schema:
            x-default: bottom
            type: string
            enum:
              - top
              - center
              - bottom
              - split
            x-group: Effects
            x-applies-when:
              mode:
                - hgr
                - hgr-mixed
                - dhgr
                - lores
                - dlores
                - shr
                - shr3200
        - name: pixelSort
          in: query
          description: Sort runs of pixels in this direction, which smears the picture into streaks.
          schema:
            default: none
            type: string
            enum:
              - none
              - horizontal
              - vertical
              - diagonal
            x-group: Effects
        - name: pixelSortBy
          in: query
          description: What puts the pixels of a run in order. Only when pixelSort is horizontal, vertical or diagonal.
          schema:
            x-default: lightness
            type: string
            enum:
              - lightness
              - hue
              - saturation
            x-group: Effects
            x-applies-when:
              pixelSort:
                - horizontal
                - vertical
                - diagonal
        - name: pixelSortRuns
          in: query
          description: Whether runs end at the picture's edges, which keeps its outlines, or at random lengths. Only when
            pixelSort is horizontal, vertical or diagonal.
          schema:
            x-default: edges
            type: string
            enum:
              - edges
              - random
            x-group: Effects
            x-applies-when:
              pixelSort:
                - horizontal
                - vertical
                - diagonal
        - name: pixelSortSeed
          in: query
          description: Chooses the random lengths. Only when pixelSortRuns is random.
          schema:
            x-default: 0
            type: integer
            minimum: 0
            maximum: 4294967295
            x-group: Effects
            x-applies-when:
              pixelSortRuns:
                - random
        - name: overlayFit
          in: query
          description: As `fit`, for the overlay.
          schema:
            type: string
            enum:
              - contain
              - cover
              - fill
              - none
            x-default: contain
            x-group: Overlay
        - name: overlayPosition
          in: query
          description: Where the overlay sits.
          schema:
            type: string
            enum:
              - center
              - top
              - right
              - bottom
              - left
              - top-left
              - top-right
              - bottom-left
              - bottom-right
            x-default: center
            x-group: Overlay
        - name: overlaySize
          in: query
          description: The box that the overlay is fitted to, as a percentage of the screen's width and height.
          schema:
            type: integer
            minimum: 1
            maximum: 100
            x-default: 100
            x-group: Overlay
        - name: frame
          in: query
          description: Which frame of an animation or page of a document, counting from 0. Unless it is given, a blank opening is
            skipped.
          schema:
            x-default: 0
            type: integer
            minimum: 0
            maximum: 9007199254740991
            x-group: Reading
        - name: tolerant
          in: query
          description: Convert what is left of a truncated picture instead of refusing it.
          schema:
            default: false
            type: boolean
            x-group: Reading
        - name: background
          in: query
          description: "The colour behind transparent parts. `auto` is black, or white if black would hide part of the picture.
            For example: `#ffffff`."
          schema:
            default: auto
            type: string
            x-group: Reading
        - name: transparent
          in: query
          description: "A colour key: pixels of exactly this colour are transparent. For example: `#ff00ff`."
          schema:
            type: string
            x-group: Reading
        - name: frames
          in: query
          description: "`all` converts an animation or a video as one steady animation, of up to 600 frames. In a batch it makes a
            job of each frame."
          schema:
            type: string
            enum:
              - first
              - all
            x-default: first
            x-group: Animation
        - name: fps
          in: query
          description: "Resample to this many frames a second: a number or a ratio. Only when frames is all. For example:
            `30000/1001`."
          schema:
            anyOf:
              - type: number
              - type: string
                pattern: ^\d+(\.\d+)?(\/\d+)?$
            x-expects: a number or a ratio such as 30000/1001, above 0 and at most 120
            x-group: Animation
            x-applies-when:
              frames:
                - all
        - name: start
          in: query
          description: "Seconds to skip, or a time such as `0:02` or `1m30s`. Without `frames=all`, it picks the still that is
            showing then. For example: `1.5`."
          schema:
            type: number
            minimum: 0
            x-unit: seconds
            x-expects: a time of 0 seconds or more, such as 2.5, 2s, 0:02 or 1m30s
            x-group: Animation
        - name: duration
          in: query
          description: "Seconds to convert from `start`, or a time such as `0:02`. Only when frames is all. For example: `3`."
          schema:
            type: number
            minimum: 0.001
            x-unit: seconds
            x-expects: a time of 0.001 seconds or more, such as 2.5, 2s, 0:02 or 1m30s
            x-group: Animation
            x-applies-when:
              frames:
                - all
        - name: playback
          in: query
          description: The order of the frames. `bounce` plays forward and then back, and does not repeat the first frame or the
            last. It overrules a `tag`'s own direction. Only when frames is all.
          schema:
            type: string
            enum:
              - forward
              - reverse
              - bounce
            x-default: forward
            x-group: Animation
            x-applies-when:
              frames:
                - all
        - name: sound
          in: query
          description: Keep a video's own sound in its `mp4`. Only when frames is all.
          schema:
            type: boolean
            x-default: true
            x-group: Animation
            x-applies-when:
              frames:
                - all
        - name: tag
          in: query
          description: "One animation of an Aseprite file, by the name of its tag. It plays in the direction that the tag states.
            Only when frames is all. For example: `walk`."
          schema:
            type: string
            maxLength: 255
            x-group: Animation
            x-applies-when:
              frames:
                - all
        - name: maxChanges
          in: query
          description: "The most bytes of the screen that may change from one frame to the next, so that a movie fits its disk and
            keeps time. The worst are drawn first, and the rest in later frames. Only when frames is all. For example:
            `800`."
          schema:
            type: integer
            minimum: 1
            maximum: 9007199254740991
            x-group: Animation
            x-applies-when:
              frames:
                - all
        - name: scale
          in: query
          description: The size of the preview, in multiples of 560×384, or of 640×400 for Super Hi-Res.
          schema:
            default: 1
            type: integer
            minimum: 1
            maximum: 4
            x-group: Preview
        - name: scanlines
          in: query
          description: Draw the dark gaps between scan lines in the preview.
          schema:
            default: false
            type: boolean
            x-group: Preview
        - name: page
          in: query
          description: "The screen page that files load into: 1 is $2000 and 2 is $4000, or for lo-res $0400 and $0800. Only when
            mode is hgr, hgr-mixed, dhgr, lores, dlores or sprite."
          schema:
            default: 1
            type: number
            enum:
              - 1
              - 2
            x-group: Files
            x-applies-when:
              mode:
                - hgr
                - hgr-mixed
                - dhgr
                - lores
                - dlores
                - sprite
        - name: layout
          in: query
          description: "`interleaved` is screen memory as it is; `linear` gives the rows in order, with no holes. Only when mode
            is hgr, hgr-mixed, dhgr, lores, dlores or sprite."
          schema:
            default: interleaved
            type: string
            enum:
              - interleaved
              - linear
            x-group: Files
            x-applies-when:
              mode:
                - hgr
                - hgr-mixed
                - dhgr
                - lores
                - dlores
                - sprite
        - name: syntax
          in: query
          description: The assembler that `asm` files are for.
          schema:
            default: ca65
            type: string
            enum:
              - ca65
              - acme
              - merlin
            x-group: Files
        - name: pointerTables
          in: query
          description: End a sprite's `asm` and `c` with the address of each cell and shift. A sheet has them unless told not to.
          schema:
            type: boolean
            x-group: Files
        - name: rowTable
          in: query
          description: End `asm` and `c` with the address of each row of the screen.
          schema:
            default: false
            type: boolean
            x-group: Files
        - name: short
          in: query
          description: "Leave off the last 8 unseen bytes: 8184 bytes save a DOS sector. Only when mode is hgr, hgr-mixed, dhgr,
            lores, dlores or sprite."
          schema:
            default: false
            type: boolean
            x-group: Files
            x-applies-when:
              mode:
                - hgr
                - hgr-mixed
                - dhgr
                - lores
                - dlores
                - sprite
        - name: typeSuffix
          in: query
          description: Name files `NAME#062000`, so that CiderPress and Cadius set the ProDOS type and address.
          schema:
            default: false
            type: boolean
            x-group: Files
        - name: slideSeconds
          in: query
          description: "Seconds for which a slideshow shows each picture. Without it, it waits for a key. For example: `10`."
          schema:
            type: number
            minimum: 1
            maximum: 3600
            x-group: Files
        - name: Prefer
          in: header
          description: "Another way to give `wait`. For example: `wait=30`."
          schema:
            type: string
        - name: Idempotency-Key
          in: header
          description: "Repeating a request under the same key gives the work that it first made. For example: `order-17`."
          schema:
            type: string
      requestBody:
        required: true
        description: A file is told by its content, whatever type or field name it is sent under.
        content:
          multipart/form-data:
            schema:
              type: object
              description: Any query parameter may be a field of the form instead.
              properties:
                image:
                  type: string
                  format: binary
                  description: The picture.
                overlay:
                  type: string
                  format: binary
                  description: A second picture to lay over the first, if you want one.
          application/octet-stream:
            schema:
              type: string
              format: binary
          application/json:
            schema:
              $ref: "#/components/schemas/JobRequest"
            example:
              url: https://example.com/photo.jpg
              fit: cover
          application/x-www-form-urlencoded:
            schema:
              type: object
              description: Any query parameter may be a field of the form instead.
              properties:
                url:
                  type: string
                  examples:
                    - https://example.com/photo.jpg
      responses:
        "200":
          description: With `wait`, the work as it ended, whether or not it succeeded. With `download`, that file.
          headers:
            Location:
              description: Where to poll.
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
              example:
                id: 3f2a9c1e5b7d4086a1c3e5f70912b4d6
                url: https://hgrd.example.com/jobs/3f2a9c1e5b7d4086a1c3e5f70912b4d6
                eventsUrl: https://hgrd.example.com/jobs/3f2a9c1e5b7d4086a1c3e5f70912b4d6/events
                status: succeeded
                progress: 1
                name: photo.jpg
                createdAt: 2026-01-01T12:00:00.000Z
                expiresAt: 2026-01-02T12:00:00.050Z
                metadata:
                  order: 17
                options:
                  mode: hgr
                  display: ntsc
                  algorithm: viterbi
                  style: auto
                  tone: auto
                  detail: 1
                  quality: balanced
                  strength: 1
                  beamWidth: 32
                  fit: contain
                  position: center
                  rotate: 0
                  flip: none
                  resample: smooth
                  aspect: square
                  exposure: 0
                  brightness: 1
                  contrast: 1
                  gamma: 1
                  saturation: 1
                  hue: 0
                  sharpen: 0
                  blur: 0
                  normalize: false
                  grayscale: false
                  sepia: false
                  invert: false
                  pixelSort: none
                  tolerant: false
                  background: auto
                  scale: 1
                  scanlines: false
                  page: 1
                  layout: interleaved
                  syntax: ca65
                  rowTable: false
                  short: false
                  typeSuffix: false
                finishedAt: 2026-01-01T12:00:00.050Z
                result:
                  files:
                    bin: https://hgrd.example.com/jobs/3f2a9c1e5b7d4086a1c3e5f70912b4d6/files/bin
                    png: https://hgrd.example.com/jobs/3f2a9c1e5b7d4086a1c3e5f70912b4d6/files/png
                  warnings: []
                  timings:
                    decodeMs: 5.1
                    ditherMs: 21.4
                    previewMs: 7.9
            "*/*":
              schema:
                type: string
                format: binary
        "202":
          description: Accepted and stored.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
              example:
                id: 3f2a9c1e5b7d4086a1c3e5f70912b4d6
                url: https://hgrd.example.com/jobs/3f2a9c1e5b7d4086a1c3e5f70912b4d6
                eventsUrl: https://hgrd.example.com/jobs/3f2a9c1e5b7d4086a1c3e5f70912b4d6/events
                status: queued
                progress: 0
                name: photo.jpg
                createdAt: 2026-01-01T12:00:00.000Z
                expiresAt: 2026-01-02T12:00:00.000Z
                metadata:
                  order: 17
                options:
                  mode: hgr
                  display: ntsc
                  algorithm: viterbi
                  style: auto
                  tone: auto
                  detail: 1
                  quality: balanced
                  strength: 1
                  beamWidth: 32
                  fit: contain
                  position: center
                  rotate: 0
                  flip: none
                  resample: smooth
                  aspect: square
                  exposure: 0
                  brightness: 1
                  contrast: 1
                  gamma: 1
                  saturation: 1
                  hue: 0
                  sharpen: 0
                  blur: 0
                  normalize: false
                  grayscale: false
                  sepia: false
                  invert: false
                  pixelSort: none
                  tolerant: false
                  background: auto
                  scale: 1
                  scanlines: false
                  page: 1
                  layout: interleaved
                  syntax: ca65
                  rowTable: false
                  short: false
                  typeSuffix: false
          headers:
            Location:
              description: Where to poll.
              schema:
                type: string
        "400":
          description: "`invalid-option`: An option is not valid. `invalid-request`: The request could not be read.
            `missing-image`: No picture was sent. `empty-file`: The file is empty. `address-not-allowed`: That address
            may not be reached."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                invalid-option:
                  value:
                    type: urn:hgrd:problem:invalid-option
                    status: 400
                    title: An option is not valid
                    code: invalid-option
                    detail: '"qualty" is not an option. The nearest known name is quality.'
                invalid-request:
                  value:
                    type: urn:hgrd:problem:invalid-request
                    status: 400
                    title: The request could not be read
                    code: invalid-request
                    detail: Both a file and a url were sent. Send one or the other.
                missing-image:
                  value:
                    type: urn:hgrd:problem:missing-image
                    status: 400
                    title: No picture was sent
                    code: missing-image
                    detail: The request has no file, or an empty one.
                empty-file:
                  value:
                    type: urn:hgrd:problem:empty-file
                    status: 400
                    title: The file is empty
                    code: empty-file
                    detail: The file is empty.
                address-not-allowed:
                  value:
                    type: urn:hgrd:problem:address-not-allowed
                    status: 400
                    title: That address may not be reached
                    code: address-not-allowed
                    detail: '"localhost" is not a public address.'
        "401":
          description: "`unauthorized`: An API key is needed."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                unauthorized:
                  value:
                    type: urn:hgrd:problem:unauthorized
                    status: 401
                    title: An API key is needed
                    code: unauthorized
                    detail: 'Send an API key, in the header "Authorization: Bearer KEY".'
        "404":
          description: "`not-found`: Not found."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                not-found:
                  value:
                    type: urn:hgrd:problem:not-found
                    status: 404
                    title: Not found
                    code: not-found
                    detail: There is no such job. It may have expired or been erased.
        "408":
          description: "`upload-timeout`: The upload took too long."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                upload-timeout:
                  value:
                    type: urn:hgrd:problem:upload-timeout
                    status: 408
                    title: The upload took too long
                    code: upload-timeout
                    detail: The upload stalled for 30 s. Send it again.
        "409":
          description: "`idempotency-conflict`: The idempotency key belongs to another request. `not-ready`: The work is not
            finished. `cancelled`: The work was cancelled."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                idempotency-conflict:
                  value:
                    type: urn:hgrd:problem:idempotency-conflict
                    status: 409
                    title: The idempotency key belongs to another request
                    code: idempotency-conflict
                    detail: This Idempotency-Key was used for another picture or other options.
                not-ready:
                  value:
                    type: urn:hgrd:problem:not-ready
                    status: 409
                    title: The work is not finished
                    code: not-ready
                    detail: The job is still running. Ask again when it has ended, or add ?wait=SECONDS.
                cancelled:
                  value:
                    type: urn:hgrd:problem:cancelled
                    status: 409
                    title: The work was cancelled
                    code: cancelled
                    detail: The job was cancelled, so it has no files.
        "413":
          description: "`file-too-large`: The file is too large. `batch-too-large`: The batch is too large. `result-too-large`:
            The result would be too large to keep."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                file-too-large:
                  value:
                    type: urn:hgrd:problem:file-too-large
                    status: 413
                    title: The file is too large
                    code: file-too-large
                    detail: The file is larger than the limit of 32 MiB. Send a smaller one.
                batch-too-large:
                  value:
                    type: urn:hgrd:problem:batch-too-large
                    status: 413
                    title: The batch is too large
                    code: batch-too-large
                    detail: A batch may hold 1000 pictures or frames. Split it.
                result-too-large:
                  value:
                    type: urn:hgrd:problem:result-too-large
                    status: 413
                    title: The result would be too large to keep
                    code: result-too-large
                    detail: The animation could take 9.4 MiB, and this service has room for 8 MiB. Keep a part with start and duration=6.4.
                    remedies:
                      - label: Keep 6.4 seconds
                        options:
                          duration: 6.4
        "415":
          description: "`not-a-picture`: The file is not a picture. `screen-file`: The file is already an Apple II screen.
            `unsupported-picture`: That kind of picture cannot be read. `video-unavailable`: Video needs ffmpeg, which
            is not installed."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                not-a-picture:
                  value:
                    type: urn:hgrd:problem:not-a-picture
                    status: 415
                    title: The file is not a picture
                    code: not-a-picture
                    detail: The file is a web page, not a picture.
                screen-file:
                  value:
                    type: urn:hgrd:problem:screen-file
                    status: 415
                    title: The file is already an Apple II screen
                    code: screen-file
                    detail: The file is already an Apple II screen. Send it to POST /render.
                unsupported-picture:
                  value:
                    type: urn:hgrd:problem:unsupported-picture
                    status: 415
                    title: That kind of picture cannot be read
                    code: unsupported-picture
                    detail: The file is a camera's raw file. Export the picture as PNG or JPEG, and send that.
                video-unavailable:
                  value:
                    type: urn:hgrd:problem:video-unavailable
                    status: 415
                    title: Video needs ffmpeg, which is not installed
                    code: video-unavailable
                    detail: The file is a video, and reading it needs ffmpeg. Install it, or send a GIF.
        "417":
          description: "`expectation-failed`: The Expect header cannot be met."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                expectation-failed:
                  value:
                    type: urn:hgrd:problem:expectation-failed
                    status: 417
                    title: The Expect header cannot be met
                    code: expectation-failed
                    detail: The Expect header may only be 100-continue. Leave it out.
        "422":
          description: "`download-failed`: The picture could not be fetched. `format-unavailable`: That file format cannot hold
            this result. `damaged-archive`: The ZIP file cannot be read. `disk-full`: The pictures do not fit on the
            disk. `damaged-picture`: The picture is damaged. `too-many-pixels`: The picture has too many pixels.
            `too-complex`: The picture is too complex to draw. `conversion-timeout`: The conversion took too long.
            `conversion-crashed`: The conversion crashed."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                download-failed:
                  value:
                    type: urn:hgrd:problem:download-failed
                    status: 422
                    title: The picture could not be fetched
                    code: download-failed
                    detail: The url could not be fetched. The server answered 404.
                format-unavailable:
                  value:
                    type: urn:hgrd:problem:format-unavailable
                    status: 422
                    title: That file format cannot hold this result
                    code: format-unavailable
                    detail: lz4fh cannot hold a DHGR screen.
                damaged-archive:
                  value:
                    type: urn:hgrd:problem:damaged-archive
                    status: 422
                    title: The ZIP file cannot be read
                    code: damaged-archive
                    detail: The ZIP is damaged or cut short. Make it again.
                disk-full:
                  value:
                    type: urn:hgrd:problem:disk-full
                    status: 422
                    title: The pictures do not fit on the disk
                    code: disk-full
                    detail: The disk holds 16 of these 20 pictures.
                damaged-picture:
                  value:
                    type: urn:hgrd:problem:damaged-picture
                    status: 422
                    title: The picture is damaged
                    code: damaged-picture
                    detail: The JPEG is cut short. Send it again, or set tolerant=true.
                    remedies:
                      - label: Convert what is left
                        options:
                          tolerant: true
                too-many-pixels:
                  value:
                    type: urn:hgrd:problem:too-many-pixels
                    status: 422
                    title: The picture has too many pixels
                    code: too-many-pixels
                    detail: The picture has 400 megapixels, and the limit is 128.
                too-complex:
                  value:
                    type: urn:hgrd:problem:too-complex
                    status: 422
                    title: The picture is too complex to draw
                    code: too-complex
                    detail: The SVG has too many elements. Export it as PNG, and send that.
                conversion-timeout:
                  value:
                    type: urn:hgrd:problem:conversion-timeout
                    status: 422
                    title: The conversion took too long
                    code: conversion-timeout
                    detail: It was stopped after 60 s. Send a smaller picture, or choose a faster quality.
                    remedies:
                      - label: Convert it quickly
                        options:
                          quality: fast
                          beamWidth: null
                conversion-crashed:
                  value:
                    type: urn:hgrd:problem:conversion-crashed
                    status: 422
                    title: The conversion crashed
                    code: conversion-crashed
                    detail: The converter stopped while it read this picture.
        "429":
          description: "`rate-limited`: Too many submissions or downloads. `share-used`: The API key has used its share of the
            room."
          headers:
            Retry-After:
              description: Seconds to wait.
              schema:
                type: string
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                rate-limited:
                  value:
                    type: urn:hgrd:problem:rate-limited
                    status: 429
                    title: Too many submissions or downloads
                    code: rate-limited
                    detail: The limit is 600 submissions a minute. Try again in 12 s, or send a batch.
                share-used:
                  value:
                    type: urn:hgrd:problem:share-used
                    status: 429
                    title: The API key has used its share of the room
                    code: share-used
                    detail: This API key has used its share of the room for results. Erase finished work, or wait for some to expire.
        "431":
          description: "`headers-too-large`: The URL and headers are too large."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                headers-too-large:
                  value:
                    type: urn:hgrd:problem:headers-too-large
                    status: 431
                    title: The URL and headers are too large
                    code: headers-too-large
                    detail: The URL and headers may total 16 KiB. Send long values, such as a data URL, in the body.
        "500":
          description: "`internal-error`: Something went wrong in hgrd."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                internal-error:
                  value:
                    type: urn:hgrd:problem:internal-error
                    status: 500
                    title: Something went wrong in hgrd
                    code: internal-error
                    detail: This is a fault in hgrd, not in your request. The log has the cause.
        "503":
          description: "`unavailable`: The service cannot take work just now. `queue-full`: The queue is full."
          headers:
            Retry-After:
              description: Seconds to wait.
              schema:
                type: string
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                unavailable:
                  value:
                    type: urn:hgrd:problem:unavailable
                    status: 503
                    title: The service cannot take work just now
                    code: unavailable
                    detail: The job store is full or cannot be reached. Try again shortly.
                queue-full:
                  value:
                    type: urn:hgrd:problem:queue-full
                    status: 503
                    title: The queue is full
                    code: queue-full
                    detail: At most 10000 jobs may wait. Try again shortly.
  /jobs/{id}:
    get:
      operationId: getJob
      tags:
        - Job
      summary: Get a job
      parameters:
        - name: id
          in: path
          required: true
          description: The job's id.
          schema:
            type: string
        - name: wait
          in: query
          description: "Seconds to wait for the end before answering; more than 300 counts as 300. For example: `30`."
          schema:
            type: number
            minimum: 0
        - name: Prefer
          in: header
          description: "Another way to give `wait`. For example: `wait=30`."
          schema:
            type: string
      responses:
        "200":
          description: The job.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
              example:
                id: 3f2a9c1e5b7d4086a1c3e5f70912b4d6
                url: https://hgrd.example.com/jobs/3f2a9c1e5b7d4086a1c3e5f70912b4d6
                eventsUrl: https://hgrd.example.com/jobs/3f2a9c1e5b7d4086a1c3e5f70912b4d6/events
                status: succeeded
                progress: 1
                name: photo.jpg
                createdAt: 2026-01-01T12:00:00.000Z
                expiresAt: 2026-01-02T12:00:00.050Z
                metadata:
                  order: 17
                options:
                  mode: hgr
                  display: ntsc
                  algorithm: viterbi
                  style: auto
                  tone: auto
                  detail: 1
                  quality: balanced
                  strength: 1
                  beamWidth: 32
                  fit: contain
                  position: center
                  rotate: 0
                  flip: none
                  resample: smooth
                  aspect: square
                  exposure: 0
                  brightness: 1
                  contrast: 1
                  gamma: 1
                  saturation: 1
                  hue: 0
                  sharpen: 0
                  blur: 0
                  normalize: false
                  grayscale: false
                  sepia: false
                  invert: false
                  pixelSort: none
                  tolerant: false
                  background: auto
                  scale: 1
                  scanlines: false
                  page: 1
                  layout: interleaved
                  syntax: ca65
                  rowTable: false
                  short: false
                  typeSuffix: false
                finishedAt: 2026-01-01T12:00:00.050Z
                result:
                  files:
                    bin: https://hgrd.example.com/jobs/3f2a9c1e5b7d4086a1c3e5f70912b4d6/files/bin
                    png: https://hgrd.example.com/jobs/3f2a9c1e5b7d4086a1c3e5f70912b4d6/files/png
                  warnings: []
                  timings:
                    decodeMs: 5.1
                    ditherMs: 21.4
                    previewMs: 7.9
        "202":
          description: The time to wait ran out.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
              example:
                id: 3f2a9c1e5b7d4086a1c3e5f70912b4d6
                url: https://hgrd.example.com/jobs/3f2a9c1e5b7d4086a1c3e5f70912b4d6
                eventsUrl: https://hgrd.example.com/jobs/3f2a9c1e5b7d4086a1c3e5f70912b4d6/events
                status: queued
                progress: 0
                name: photo.jpg
                createdAt: 2026-01-01T12:00:00.000Z
                expiresAt: 2026-01-02T12:00:00.000Z
                metadata:
                  order: 17
                options:
                  mode: hgr
                  display: ntsc
                  algorithm: viterbi
                  style: auto
                  tone: auto
                  detail: 1
                  quality: balanced
                  strength: 1
                  beamWidth: 32
                  fit: contain
                  position: center
                  rotate: 0
                  flip: none
                  resample: smooth
                  aspect: square
                  exposure: 0
                  brightness: 1
                  contrast: 1
                  gamma: 1
                  saturation: 1
                  hue: 0
                  sharpen: 0
                  blur: 0
                  normalize: false
                  grayscale: false
                  sepia: false
                  invert: false
                  pixelSort: none
                  tolerant: false
                  background: auto
                  scale: 1
                  scanlines: false
                  page: 1
                  layout: interleaved
                  syntax: ca65
                  rowTable: false
                  short: false
                  typeSuffix: false
        "400":
          description: "`invalid-option`: An option is not valid. `invalid-request`: The request could not be read."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                invalid-option:
                  value:
                    type: urn:hgrd:problem:invalid-option
                    status: 400
                    title: An option is not valid
                    code: invalid-option
                    detail: '"qualty" is not an option. The nearest known name is quality.'
                invalid-request:
                  value:
                    type: urn:hgrd:problem:invalid-request
                    status: 400
                    title: The request could not be read
                    code: invalid-request
                    detail: Both a file and a url were sent. Send one or the other.
        "401":
          description: "`unauthorized`: An API key is needed."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                unauthorized:
                  value:
                    type: urn:hgrd:problem:unauthorized
                    status: 401
                    title: An API key is needed
                    code: unauthorized
                    detail: 'Send an API key, in the header "Authorization: Bearer KEY".'
        "404":
          description: "`not-found`: Not found."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                not-found:
                  value:
                    type: urn:hgrd:problem:not-found
                    status: 404
                    title: Not found
                    code: not-found
                    detail: There is no such job. It may have expired or been erased.
        "417":
          description: "`expectation-failed`: The Expect header cannot be met."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                expectation-failed:
                  value:
                    type: urn:hgrd:problem:expectation-failed
                    status: 417
                    title: The Expect header cannot be met
                    code: expectation-failed
                    detail: The Expect header may only be 100-continue. Leave it out.
        "431":
          description: "`headers-too-large`: The URL and headers are too large."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                headers-too-large:
                  value:
                    type: urn:hgrd:problem:headers-too-large
                    status: 431
                    title: The URL and headers are too large
                    code: headers-too-large
                    detail: The URL and headers may total 16 KiB. Send long values, such as a data URL, in the body.
        "500":
          description: "`internal-error`: Something went wrong in hgrd."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                internal-error:
                  value:
                    type: urn:hgrd:problem:internal-error
                    status: 500
                    title: Something went wrong in hgrd
                    code: internal-error
                    detail: This is a fault in hgrd, not in your request. The log has the cause.
        "503":
          description: "`unavailable`: The service cannot take work just now."
          headers:
            Retry-After:
              description: Seconds to wait.
              schema:
                type: string
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                unavailable:
                  value:
                    type: urn:hgrd:problem:unavailable
                    status: 503
                    title: The service cannot take work just now
                    code: unavailable
                    detail: The job store is full or cannot be reached. Try again shortly.
    delete:
      operationId: deleteJob
      tags:
        - Job
      summary: Cancel an unfinished job, or erase a finished one
      parameters:
        - name: id
          in: path
          required: true
          description: The job's id.
          schema:
            type: string
      responses:
        "200":
          description: Cancelled.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
              example:
                id: 3f2a9c1e5b7d4086a1c3e5f70912b4d6
                url: https://hgrd.example.com/jobs/3f2a9c1e5b7d4086a1c3e5f70912b4d6
                eventsUrl: https://hgrd.example.com/jobs/3f2a9c1e5b7d4086a1c3e5f70912b4d6/events
                status: cancelled
                progress: 0
                name: photo.jpg
                createdAt: 2026-01-01T12:00:00.000Z
                expiresAt: 2026-01-02T12:00:00.050Z
                metadata:
                  order: 17
                options:
                  mode: hgr
                  display: ntsc
                  algorithm: viterbi
                  style: auto
                  tone: auto
                  detail: 1
                  quality: balanced
                  strength: 1
                  beamWidth: 32
                  fit: contain
                  position: center
                  rotate: 0
                  flip: none
                  resample: smooth
                  aspect: square
                  exposure: 0
                  brightness: 1
                  contrast: 1
                  gamma: 1
                  saturation: 1
                  hue: 0
                  sharpen: 0
                  blur: 0
                  normalize: false
                  grayscale: false
                  sepia: false
                  invert: false
                  pixelSort: none
                  tolerant: false
                  background: auto
                  scale: 1
                  scanlines: false
                  page: 1
                  layout: interleaved
                  syntax: ca65
                  rowTable: false
                  short: false
                  typeSuffix: false
                finishedAt: 2026-01-01T12:00:00.050Z
        "204":
          description: Erased, with its files.
        "400":
          description: "`invalid-option`: An option is not valid. `invalid-request`: The request could not be read."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                invalid-option:
                  value:
                    type: urn:hgrd:problem:invalid-option
                    status: 400
                    title: An option is not valid
                    code: invalid-option
                    detail: '"qualty" is not an option. The nearest known name is quality.'
                invalid-request:
                  value:
                    type: urn:hgrd:problem:invalid-request
                    status: 400
                    title: The request could not be read
                    code: invalid-request
                    detail: Both a file and a url were sent. Send one or the other.
        "401":
          description: "`unauthorized`: An API key is needed."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                unauthorized:
                  value:
                    type: urn:hgrd:problem:unauthorized
                    status: 401
                    title: An API key is needed
                    code: unauthorized
                    detail: 'Send an API key, in the header "Authorization: Bearer KEY".'
        "404":
          description: "`not-found`: Not found."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                not-found:
                  value:
                    type: urn:hgrd:problem:not-found
                    status: 404
                    title: Not found
                    code: not-found
                    detail: There is no such job. It may have expired or been erased.
        "417":
          description: "`expectation-failed`: The Expect header cannot be met."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                expectation-failed:
                  value:
                    type: urn:hgrd:problem:expectation-failed
                    status: 417
                    title: The Expect header cannot be met
                    code: expectation-failed
                    detail: The Expect header may only be 100-continue. Leave it out.
        "431":
          description: "`headers-too-large`: The URL and headers are too large."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                headers-too-large:
                  value:
                    type: urn:hgrd:problem:headers-too-large
                    status: 431
                    title: The URL and headers are too large
                    code: headers-too-large
                    detail: The URL and headers may total 16 KiB. Send long values, such as a data URL, in the body.
        "500":
          description: "`internal-error`: Something went wrong in hgrd."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                internal-error:
                  value:
                    type: urn:hgrd:problem:internal-error
                    status: 500
                    title: Something went wrong in hgrd
                    code: internal-error
                    detail: This is a fault in hgrd, not in your request. The log has the cause.
        "503":
          description: "`unavailable`: The service cannot take work just now."
          headers:
            Retry-After:
              description: Seconds to wait.
              schema:
                type: string
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                unavailable:
                  value:
                    type: urn:hgrd:problem:unavailable
                    status: 503
                    title: The service cannot take work just now
                    code: unavailable
                    detail: The job store is full or cannot be reached. Try again shortly.
  /jobs/{id}/events:
    get:
      operationId: followJob
      tags:
        - Job
      summary: Follow a job
      parameters:
        - name: id
          in: path
          required: true
          description: The job's id.
          schema:
            type: string
        - name: token
          in: query
          description: Stands in for the API key. A job's links carry it.
          schema:
            type: string
      responses:
        "200":
          description: Unnamed server-sent events, each with the whole job as its data. The stream closes at the end.
          content:
            text/event-stream:
              schema:
                type: string
              example: |+
                data: {"status":"running", …}

        "204":
          description: Tells an `EventSource` that has had the last event not to connect again.
        "400":
          description: "`invalid-option`: An option is not valid. `invalid-request`: The request could not be read."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                invalid-option:
                  value:
                    type: urn:hgrd:problem:invalid-option
                    status: 400
                    title: An option is not valid
                    code: invalid-option
                    detail: '"qualty" is not an option. The nearest known name is quality.'
                invalid-request:
                  value:
                    type: urn:hgrd:problem:invalid-request
                    status: 400
                    title: The request could not be read
                    code: invalid-request
                    detail: Both a file and a url were sent. Send one or the other.
        "401":
          description: "`unauthorized`: An API key is needed."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                unauthorized:
                  value:
                    type: urn:hgrd:problem:unauthorized
                    status: 401
                    title: An API key is needed
                    code: unauthorized
                    detail: 'Send an API key, in the header "Authorization: Bearer KEY".'
        "404":
          description: "`not-found`: Not found."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                not-found:
                  value:
                    type: urn:hgrd:problem:not-found
                    status: 404
                    title: Not found
                    code: not-found
                    detail: There is no such job. It may have expired or been erased.
        "417":
          description: "`expectation-failed`: The Expect header cannot be met."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                expectation-failed:
                  value:
                    type: urn:hgrd:problem:expectation-failed
                    status: 417
                    title: The Expect header cannot be met
                    code: expectation-failed
                    detail: The Expect header may only be 100-continue. Leave it out.
        "431":
          description: "`headers-too-large`: The URL and headers are too large."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                headers-too-large:
                  value:
                    type: urn:hgrd:problem:headers-too-large
                    status: 431
                    title: The URL and headers are too large
                    code: headers-too-large
                    detail: The URL and headers may total 16 KiB. Send long values, such as a data URL, in the body.
        "500":
          description: "`internal-error`: Something went wrong in hgrd."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                internal-error:
                  value:
                    type: urn:hgrd:problem:internal-error
                    status: 500
                    title: Something went wrong in hgrd
                    code: internal-error
                    detail: This is a fault in hgrd, not in your request. The log has the cause.
        "503":
          description: "`unavailable`: The service cannot take work just now."
          headers:
            Retry-After:
              description: Seconds to wait.
              schema:
                type: string
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                unavailable:
                  value:
                    type: urn:hgrd:problem:unavailable
                    status: 503
                    title: The service cannot take work just now
                    code: unavailable
                    detail: The job store is full or cannot be reached. Try again shortly.
  /jobs/{id}/files/{format}:
    get:
      operationId: getJobFile
      tags:
        - Job
      summary: Download a file of a job
      parameters:
        - name: id
          in: path
          required: true
          description: The job's id.
          schema:
            type: string
        - name: format
          in: path
          required: true
          schema:
            type: string
            enum:
              - bin
              - png
              - dos
              - applesingle
              - fot
              - lz4fh
              - apf
              - asm
              - c
              - hex
              - wav
              - po
              - do
              - slideshow
              - movie
              - moviehd
              - gif
              - webp
              - mp4
              - zip
        - name: token
          in: query
          description: Stands in for the API key. A job's links carry it.
          schema:
            type: string
        - name: wait
          in: query
          description: "Seconds to wait for the end before answering; more than 300 counts as 300. For example: `30`."
          schema:
            type: number
            minimum: 0
        - name: scale
          in: query
          description: The size of the preview, in multiples of 560×384, or of 640×400 for Super Hi-Res.
          schema:
            default: 1
            type: integer
            minimum: 1
            maximum: 4
            x-group: Preview
        - name: scanlines
          in: query
          description: Draw the dark gaps between scan lines in the preview.
          schema:
            default: false
            type: boolean
            x-group: Preview
        - name: page
          in: query
          description: "The screen page that files load into: 1 is $2000 and 2 is $4000, or for lo-res $0400 and $0800. Only when
            mode is hgr, hgr-mixed, dhgr, lores, dlores or sprite."
          schema:
            default: 1
            type: number
            enum:
              - 1
              - 2
            x-group: Files
            x-applies-when:
              mode:
                - hgr
                - hgr-mixed
                - dhgr
                - lores
                - dlores
                - sprite
        - name: layout
          in: query
          description: "`interleaved` is screen memory as it is; `linear` gives the rows in order, with no holes. Only when mode
            is hgr, hgr-mixed, dhgr, lores, dlores or sprite."
          schema:
            default: interleaved
            type: string
            enum:
              - interleaved
              - linear
            x-group: Files
            x-applies-when:
              mode:
                - hgr
                - hgr-mixed
                - dhgr
                - lores
                - dlores
                - sprite
        - name: syntax
          in: query
          description: The assembler that `asm` files are for.
          schema:
            default: ca65
            type: string
            enum:
              - ca65
              - acme
              - merlin
            x-group: Files
        - name: pointerTables
          in: query
          description: End a sprite's `asm` and `c` with the address of each cell and shift. A sheet has them unless told not to.
          schema:
            type: boolean
            x-group: Files
        - name: rowTable
          in: query
          description: End `asm` and `c` with the address of each row of the screen.
          schema:
            default: false
            type: boolean
            x-group: Files
        - name: short
          in: query
          description: "Leave off the last 8 unseen bytes: 8184 bytes save a DOS sector. Only when mode is hgr, hgr-mixed, dhgr,
            lores, dlores or sprite."
          schema:
            default: false
            type: boolean
            x-group: Files
            x-applies-when:
              mode:
                - hgr
                - hgr-mixed
                - dhgr
                - lores
                - dlores
                - sprite
        - name: typeSuffix
          in: query
          description: Name files `NAME#062000`, so that CiderPress and Cadius set the ProDOS type and address.
          schema:
            default: false
            type: boolean
            x-group: Files
        - name: slideSeconds
          in: query
          description: "Seconds for which a slideshow shows each picture. Without it, it waits for a key. For example: `10`."
          schema:
            type: number
            minimum: 1
            maximum: 3600
            x-group: Files
        - name: frame
          in: query
          description: Of an animation, only this frame, counting from 0.
          schema:
            type: integer
            minimum: 0
            maximum: 9007199254740991
            x-group: Reading
        - name: fps
          in: query
          description: "Of a `gif`, `webp` or `mp4`, drop frames to leave this many a second. Only when frames is all. For
            example: `30000/1001`."
          schema:
            anyOf:
              - type: number
              - type: string
                pattern: ^\d+(\.\d+)?(\/\d+)?$
            x-expects: a number or a ratio such as 30000/1001, above 0 and at most 120
            x-group: Animation
            x-applies-when:
              frames:
                - all
        - name: sound
          in: query
          description: Keep a video's own sound in its `mp4`. Only when frames is all.
          schema:
            type: boolean
            x-default: true
            x-group: Animation
            x-applies-when:
              frames:
                - all
      responses:
        "200":
          description: The file.
          content:
            "*/*":
              schema:
                type: string
                format: binary
        "206":
          description: The `Range` that was asked for of a sound or a video.
          content:
            "*/*":
              schema:
                type: string
                format: binary
        "400":
          description: "`invalid-option`: An option is not valid. `invalid-request`: The request could not be read. `empty-file`:
            The file is empty."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                invalid-option:
                  value:
                    type: urn:hgrd:problem:invalid-option
                    status: 400
                    title: An option is not valid
                    code: invalid-option
                    detail: '"qualty" is not an option. The nearest known name is quality.'
                invalid-request:
                  value:
                    type: urn:hgrd:problem:invalid-request
                    status: 400
                    title: The request could not be read
                    code: invalid-request
                    detail: Both a file and a url were sent. Send one or the other.
                empty-file:
                  value:
                    type: urn:hgrd:problem:empty-file
                    status: 400
                    title: The file is empty
                    code: empty-file
                    detail: The file is empty.
        "401":
          description: "`unauthorized`: An API key is needed."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                unauthorized:
                  value:
                    type: urn:hgrd:problem:unauthorized
                    status: 401
                    title: An API key is needed
                    code: unauthorized
                    detail: 'Send an API key, in the header "Authorization: Bearer KEY".'
        "404":
          description: "`not-found`: Not found."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                not-found:
                  value:
                    type: urn:hgrd:problem:not-found
                    status: 404
                    title: Not found
                    code: not-found
                    detail: There is no such job. It may have expired or been erased.
        "409":
          description: "`not-ready`: The work is not finished. `cancelled`: The work was cancelled."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                not-ready:
                  value:
                    type: urn:hgrd:problem:not-ready
                    status: 409
                    title: The work is not finished
                    code: not-ready
                    detail: The job is still running. Ask again when it has ended, or add ?wait=SECONDS.
                cancelled:
                  value:
                    type: urn:hgrd:problem:cancelled
                    status: 409
                    title: The work was cancelled
                    code: cancelled
                    detail: The job was cancelled, so it has no files.
        "413":
          description: "`file-too-large`: The file is too large."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                file-too-large:
                  value:
                    type: urn:hgrd:problem:file-too-large
                    status: 413
                    title: The file is too large
                    code: file-too-large
                    detail: The file is larger than the limit of 32 MiB. Send a smaller one.
        "415":
          description: "`not-a-picture`: The file is not a picture. `screen-file`: The file is already an Apple II screen.
            `unsupported-picture`: That kind of picture cannot be read. `video-unavailable`: Video needs ffmpeg, which
            is not installed."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                not-a-picture:
                  value:
                    type: urn:hgrd:problem:not-a-picture
                    status: 415
                    title: The file is not a picture
                    code: not-a-picture
                    detail: The file is a web page, not a picture.
                screen-file:
                  value:
                    type: urn:hgrd:problem:screen-file
                    status: 415
                    title: The file is already an Apple II screen
                    code: screen-file
                    detail: The file is already an Apple II screen. Send it to POST /render.
                unsupported-picture:
                  value:
                    type: urn:hgrd:problem:unsupported-picture
                    status: 415
                    title: That kind of picture cannot be read
                    code: unsupported-picture
                    detail: The file is a camera's raw file. Export the picture as PNG or JPEG, and send that.
                video-unavailable:
                  value:
                    type: urn:hgrd:problem:video-unavailable
                    status: 415
                    title: Video needs ffmpeg, which is not installed
                    code: video-unavailable
                    detail: The file is a video, and reading it needs ffmpeg. Install it, or send a GIF.
        "417":
          description: "`expectation-failed`: The Expect header cannot be met."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                expectation-failed:
                  value:
                    type: urn:hgrd:problem:expectation-failed
                    status: 417
                    title: The Expect header cannot be met
                    code: expectation-failed
                    detail: The Expect header may only be 100-continue. Leave it out.
        "422":
          description: "`format-unavailable`: That file format cannot hold this result. `damaged-archive`: The ZIP file cannot be
            read. `disk-full`: The pictures do not fit on the disk. `damaged-picture`: The picture is damaged.
            `too-many-pixels`: The picture has too many pixels. `too-complex`: The picture is too complex to draw.
            `conversion-timeout`: The conversion took too long. `conversion-crashed`: The conversion crashed."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                format-unavailable:
                  value:
                    type: urn:hgrd:problem:format-unavailable
                    status: 422
                    title: That file format cannot hold this result
                    code: format-unavailable
                    detail: lz4fh cannot hold a DHGR screen.
                damaged-archive:
                  value:
                    type: urn:hgrd:problem:damaged-archive
                    status: 422
                    title: The ZIP file cannot be read
                    code: damaged-archive
                    detail: The ZIP is damaged or cut short. Make it again.
                disk-full:
                  value:
                    type: urn:hgrd:problem:disk-full
                    status: 422
                    title: The pictures do not fit on the disk
                    code: disk-full
                    detail: The disk holds 16 of these 20 pictures.
                damaged-picture:
                  value:
                    type: urn:hgrd:problem:damaged-picture
                    status: 422
                    title: The picture is damaged
                    code: damaged-picture
                    detail: The JPEG is cut short. Send it again, or set tolerant=true.
                    remedies:
                      - label: Convert what is left
                        options:
                          tolerant: true
                too-many-pixels:
                  value:
                    type: urn:hgrd:problem:too-many-pixels
                    status: 422
                    title: The picture has too many pixels
                    code: too-many-pixels
                    detail: The picture has 400 megapixels, and the limit is 128.
                too-complex:
                  value:
                    type: urn:hgrd:problem:too-complex
                    status: 422
                    title: The picture is too complex to draw
                    code: too-complex
                    detail: The SVG has too many elements. Export it as PNG, and send that.
                conversion-timeout:
                  value:
                    type: urn:hgrd:problem:conversion-timeout
                    status: 422
                    title: The conversion took too long
                    code: conversion-timeout
                    detail: It was stopped after 60 s. Send a smaller picture, or choose a faster quality.
                    remedies:
                      - label: Convert it quickly
                        options:
                          quality: fast
                          beamWidth: null
                conversion-crashed:
                  value:
                    type: urn:hgrd:problem:conversion-crashed
                    status: 422
                    title: The conversion crashed
                    code: conversion-crashed
                    detail: The converter stopped while it read this picture.
        "429":
          description: "`rate-limited`: Too many submissions or downloads."
          headers:
            Retry-After:
              description: Seconds to wait.
              schema:
                type: string
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                rate-limited:
                  value:
                    type: urn:hgrd:problem:rate-limited
                    status: 429
                    title: Too many submissions or downloads
                    code: rate-limited
                    detail: The limit is 600 submissions a minute. Try again in 12 s, or send a batch.
        "431":
          description: "`headers-too-large`: The URL and headers are too large."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                headers-too-large:
                  value:
                    type: urn:hgrd:problem:headers-too-large
                    status: 431
                    title: The URL and headers are too large
                    code: headers-too-large
                    detail: The URL and headers may total 16 KiB. Send long values, such as a data URL, in the body.
        "500":
          description: "`internal-error`: Something went wrong in hgrd."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                internal-error:
                  value:
                    type: urn:hgrd:problem:internal-error
                    status: 500
                    title: Something went wrong in hgrd
                    code: internal-error
                    detail: This is a fault in hgrd, not in your request. The log has the cause.
        "503":
          description: "`unavailable`: The service cannot take work just now."
          headers:
            Retry-After:
              description: Seconds to wait.
              schema:
                type: string
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                unavailable:
                  value:
                    type: urn:hgrd:problem:unavailable
                    status: 503
                    title: The service cannot take work just now
                    code: unavailable
                    detail: The job store is full or cannot be reached. Try again shortly.
      description: An option that is left out stays as it was when the job was submitted.
  /batches:
    post:
      operationId: createBatch
      tags:
        - Batch
      summary: Convert many pictures, a ZIP or the frames of an animation
      description: Every option may be given in the query or in the body. Where both have it, the body wins.
      parameters:
        - name: download
          in: query
          description: Wait, and answer with this file instead of the batch.
          schema:
            type: string
            enum:
              - zip
              - po
              - po800
              - do
              - slideshow
        - name: wait
          in: query
          description: "Seconds to wait for the end before answering; more than 300 counts as 300. For example: `30`."
          schema:
            type: number
            minimum: 0
        - name: url
          in: query
          description: "Where to fetch the file from, instead of uploading it: an http, https or data URL. For example:
            `https://example.com/photo.jpg`."
          schema:
            x-expects: an http, https or data URL
            writeOnly: true
            type: string
        - name: overlay
          in: query
          description: "A second picture to lay over the first: its URL, or in a form the file itself. For example:
            `https://example.com/logo.svg`."
          schema:
            x-expects: an http, https or data URL
            writeOnly: true
            type: string
        - name: name
          in: query
          description: "What to call the result and its files. The default is the upload's name. For example: `title`."
          schema:
            type: string
            maxLength: 255
        - name: webhookUrl
          in: query
          description: "Where to report the end. It is never shown or logged. For example: `https://example.com/hooks/hgrd`."
          schema:
            x-expects: an http or https URL of at most 2048 characters
            writeOnly: true
            type: string
            maxLength: 2048
        - name: webhookFormat
          in: query
          description: "`standard` is a signed JSON event; `discord` posts the files to a channel or an interaction reply."
          schema:
            x-default: standard
            type: string
            enum:
              - standard
              - discord
        - name: metadata
          in: query
          description: 'Any JSON or text of your own, echoed in the job and its webhook. JSON in a request may be nested 64 levels
            deep. For example: `{"order":17}`.'
          schema:
            x-expects: JSON or text of at most 4096 characters
        - name: include
          in: query
          description: The formats that a `zip` holds for each picture, separated by commas.
          schema:
            default:
              - bin
              - png
            x-expects: a comma-separated list of bin, png, dos, applesingle, fot, lz4fh, apf, asm, c, hex, wav, po, do, slideshow
            minItems: 1
            type: array
            items:
              type: string
              enum:
                - bin
                - png
                - dos
                - applesingle
                - fot
                - lz4fh
                - apf
                - asm
                - c
                - hex
                - wav
                - po
                - do
                - slideshow
          explode: false
        - name: disks
          in: query
          description: Also put the pictures in the `zip` on as many disks of this kind as they need.
          schema:
            x-expects: one or more of po, po800, do, slideshow, separated by commas
            type: array
            items:
              type: string
              enum:
                - po
                - po800
                - do
                - slideshow
          explode: false
        - name: frames
          in: query
          description: "`all` converts an animation or a video as one steady animation, of up to 600 frames. In a batch it makes a
            job of each frame."
          schema:
            type: string
            enum:
              - first
              - all
            x-default: first
            x-group: Animation
        - name: fps
          in: query
          description: "Resample to this many frames a second: a number or a ratio. Only when frames is all. For example:
            `30000/1001`."
          schema:
            anyOf:
              - type: number
              - type: string
                pattern: ^\d+(\.\d+)?(\/\d+)?$
            x-expects: a number or a ratio such as 30000/1001, above 0 and at most 120
            x-group: Animation
            x-applies-when:
              frames:
                - all
        - name: start
          in: query
          description: "Seconds to skip, or a time such as `0:02` or `1m30s`. Without `frames=all`, it picks the still that is
            showing then. For example: `1.5`."
          schema:
            type: number
            minimum: 0
            x-unit: seconds
            x-expects: a time of 0 seconds or more, such as 2.5, 2s, 0:02 or 1m30s
            x-group: Animation
        - name: duration
          in: query
          description: "Seconds to convert from `start`, or a time such as `0:02`. Only when frames is all. For example: `3`."
          schema:
            type: number
            minimum: 0.001
            x-unit: seconds
            x-expects: a time of 0.001 seconds or more, such as 2.5, 2s, 0:02 or 1m30s
            x-group: Animation
            x-applies-when:
              frames:
                - all
        - name: playback
          in: query
          description: The order of the frames. `bounce` plays forward and then back, and does not repeat the first frame or the
            last. It overrules a `tag`'s own direction. Only when frames is all.
          schema:
            type: string
            enum:
              - forward
              - reverse
              - bounce
            x-default: forward
            x-group: Animation
            x-applies-when:
              frames:
                - all
        - name: sound
          in: query
          description: Keep a video's own sound in its `mp4`. Only when frames is all.
          schema:
            type: boolean
            x-default: true
            x-group: Animation
            x-applies-when:
              frames:
                - all
        - name: tag
          in: query
          description: "One animation of an Aseprite file, by the name of its tag. It plays in the direction that the tag states.
            Only when frames is all. For example: `walk`."
          schema:
            type: string
            maxLength: 255
            x-group: Animation
            x-applies-when:
              frames:
                - all
        - name: nameEncoding
          in: query
          description: The code page of names in a ZIP that are not UTF-8, such as `cp850`, `cp866` or `shift_jis`.
          schema:
            default: cp437
            type: string
            maxLength: 32
        - name: overrides
          in: query
          description: 'Options for single files, as a JSON object keyed by file name or path in the ZIP. For example:
            `{"logo.png":{"algorithm":"pixel-art"}}`.'
          schema:
            type: string
            contentMediaType: application/json
        - name: mode
          in: query
          description: The kind of screen to make, or a sprite.
          schema:
            default: hgr
            x-summaries:
              hgr: "Hi-res: 280×192 in six colours"
              hgr-mixed: The top 160 rows of hi-res, above four lines of text
              dhgr: "Double hi-res: 560×192 dots in 16 colours"
              lores: "Lo-res: 40×48 blocks in 16 colours"
              dlores: "Double lo-res: 80×48 blocks in 16 colours"
              shr: "Super Hi-Res for the IIGS: 320×200, with 16 palettes of 16 colours"
              shr3200: Super Hi-Res with a palette for every row, for a 3,200-colour viewer
              sprite: A small hi-res picture and its mask
            type: string
            enum:
              - hgr
              - hgr-mixed
              - dhgr
              - lores
              - dlores
              - shr
              - shr3200
              - sprite
            x-group: Screen
        - name: display
          in: query
          description: The monitor that the search aims at and the preview shows. Only when mode is hgr, hgr-mixed, dhgr, lores,
            dlores or sprite.
          schema:
            default: ntsc
            x-summaries:
              ntsc: A composite colour monitor, as OpenEmulator draws it
              applewin: AppleWin's Color TV
              mame: MAME's colour monitor
              rgb: "An RGB card: crisp pixels in flat colours"
              mono: A monochrome monitor with white phosphor
              green: A monochrome monitor with green phosphor
              amber: A monochrome monitor with amber phosphor
            type: string
            enum:
              - ntsc
              - applewin
              - mame
              - rgb
              - mono
              - green
              - amber
            x-group: Screen
            x-applies-when:
              mode:
                - hgr
                - hgr-mixed
                - dhgr
                - lores
                - dlores
                - sprite
        - name: palette
          in: query
          description: "The colours of the RGB display, or those that pixel art is drawn in: a name, or a list of your own. Hi-res
            takes six, for black, green, violet, white, orange and blue. The other modes take sixteen, in the order of
            their lo-res numbers. Only when display is rgb, or algorithm is pixel-art."
          schema:
            x-default: applewin
            anyOf:
              - type: string
                enum:
                  - applewin
                  - ciderpress
                  - virtual-ii
                  - tohgr
                  - munafo
              - anyOf:
                  - type: string
                    maxLength: 1000
                  - maxItems: 16
                    type: array
                    items:
                      type: string
                      maxLength: 1000
            x-expects: one of applewin, ciderpress, virtual-ii, tohgr, munafo, or a list of six or sixteen colours such as
              000000,38cb00,c734ff,ffffff,f25e00,0da1ff
            x-group: Screen
            x-applies-when:
              display:
                - rgb
              algorithm:
                - pixel-art
        - name: algorithm
          in: query
          description: The dithering method. Only when mode is hgr, hgr-mixed, dhgr, lores, dlores or sprite.
          schema:
            default: viterbi
            x-summaries:
              viterbi: Searches each whole row for the bytes that look best, in a style for photos or for graphics.
              structure-aware: Viterbi's faithful style, with calmer smooth areas and harder edges.
              greedy: Picks the best value for each byte from left to right, and diffuses the error.
              hybrid: Greedy, then each byte of the row is chosen again now that its right neighbours are known.
              viterbi-byte: A greedy row as a guide, then a beam search over whole bytes that leaves it only for a real gain.
              nearest-neighbor: "The closest pattern that the display can show, with no diffusion: a bold, striped poster look."
              two-pass: Nearest-neighbor, then a diffusing pass that takes its bytes as the neighbours still to come.
              buckels: Dithers each row in both palettes, gives each byte the one that erred less, and dithers it again.
              ordered: "A Bayer matrix: an even, printed look that packs well."
              threshold: "Lights every pixel that is at least as bright as the threshold: for line art and stencils."
              pixel-art: Turns art drawn in the mode's own colours, or an emulator's screenshot, into exactly the bytes that it shows.
            type: string
            enum:
              - viterbi
              - structure-aware
              - greedy
              - hybrid
              - viterbi-byte
              - nearest-neighbor
              - two-pass
              - buckels
              - ordered
              - threshold
              - pixel-art
            x-group: Dithering
            x-applies-when:
              mode:
                - hgr
                - hgr-mixed
                - dhgr
                - lores
                - dlores
                - sprite
        - name: style
          in: query
          description: The look to aim for. For `auto`, a finished job reports the one that was chosen. Only when algorithm is
            viterbi.
          schema:
            type: string
            enum:
              - auto
              - photo
              - graphic
              - faithful
            x-default: auto
            x-summaries:
              auto: Chooses photo or graphic by looking at the picture
              photo: Crisp and calm, and made to hold up on other monitors too
              graphic: Solid outlines, legible letters and even fills, for logos, cartoons and screenshots
              faithful: The closest colours from across the room, on the named display alone
            x-group: Dithering
            x-applies-when:
              algorithm:
                - viterbi
        - name: tone
          in: query
          description: "`auto` opens up a dark picture until it reads, and leaves a well-lit one alone. Only the `photo` style is
            toned. Only when algorithm is viterbi."
          schema:
            type: string
            enum:
              - auto
              - none
            x-default: auto
            x-group: Dithering
            x-applies-when:
              algorithm:
                - viterbi
        - name: detail
          in: query
          description: "How far small features are lifted out of the grain: 0 not at all. `faithful` starts from 0. Only when
            algorithm is viterbi."
          schema:
            type: number
            minimum: 0
            maximum: 3
            x-default: 1
            x-group: Dithering
            x-applies-when:
              algorithm:
                - viterbi
        - name: quality
          in: query
          description: Trades time for a closer picture. Only when algorithm is viterbi or structure-aware.
          schema:
            type: string
            enum:
              - fast
              - balanced
              - best
            x-group: Dithering
            x-applies-when:
              algorithm:
                - viterbi
                - structure-aware
        - name: strength
          in: query
          description: How much of the error is diffused. Lower is calmer but less exact. Only when algorithm is viterbi,
            structure-aware, greedy, hybrid, viterbi-byte, two-pass or buckels, or mode is shr or shr3200.
          schema:
            type: number
            minimum: 0
            maximum: 1
            x-group: Dithering
            x-applies-when:
              algorithm:
                - viterbi
                - structure-aware
                - greedy
                - hybrid
                - viterbi-byte
                - two-pass
                - buckels
              mode:
                - shr
                - shr3200
        - name: beamWidth
          in: query
          description: How many paths the search keeps, rounded up to a number that works. The job reports the number used. Only
            when algorithm is viterbi, structure-aware or viterbi-byte.
          schema:
            type: integer
            minimum: 1
            maximum: 256
            x-group: Dithering
            x-applies-when:
              algorithm:
                - viterbi
                - structure-aware
                - viterbi-byte
        - name: kernel
          in: query
          description: "Where the error goes: a named kernel, or a JSON list of `{dx, dy, weight}`. Weights that sum to more than
            1 are scaled to 1. Only when algorithm is greedy, hybrid, viterbi-byte, two-pass or buckels."
          schema:
            anyOf:
              - type: string
                enum:
                  - floyd-steinberg
                  - atkinson
                  - burkes
                  - jarvis
                  - stucki
                  - sierra
                  - sierra-2
                  - sierra-lite
                  - buckels
                  - row
                  - column
                  - 2d
                  - none
              - minItems: 1
                maxItems: 32
                type: array
                items:
                  type: object
                  properties:
                    dx:
                      type: integer
                      minimum: -8
                      maximum: 8
                    dy:
                      type: integer
                      minimum: 0
                      maximum: 4
                    weight:
                      type: number
                      exclusiveMinimum: 0
                      maximum: 1000000
                  required:
                    - dx
                    - dy
                    - weight
                  additionalProperties: false
            x-expects: one of floyd-steinberg, atkinson, burkes, jarvis, stucki, sierra, sierra-2, sierra-lite, buckels, row,
              column, 2d, none, or a list of up to 32 {dx, dy, weight} with dx -8 to 8, dy 0 to 4 and weight above 0,
              each pointing right or down
            x-group: Dithering
            x-applies-when:
              algorithm:
                - greedy
                - hybrid
                - viterbi-byte
                - two-pass
                - buckels
        - name: matrixSize
          in: query
          description: The side of the Bayer matrix. Only when algorithm is ordered.
          schema:
            type: integer
            minimum: 2
            maximum: 16
            x-group: Dithering
            x-applies-when:
              algorithm:
                - ordered
        - name: threshold
          in: query
          description: The brightness from which a pixel is lit. Only when algorithm is threshold.
          schema:
            type: number
            minimum: 0
            maximum: 255
            x-group: Dithering
            x-applies-when:
              algorithm:
                - threshold
        - name: width
          in: query
          description: The width of the sprite or of each cell, in HGR pixels. Required, unless a sheet's cells are their final
            size. Only when mode is sprite.
          schema:
            type: integer
            minimum: 1
            maximum: 280
            x-group: Sprite
            x-applies-when:
              mode:
                - sprite
        - name: height
          in: query
          description: The height of the sprite or of each cell, in rows. Required as `width` is. Only when mode is sprite.
          schema:
            type: integer
            minimum: 1
            maximum: 192
            x-group: Sprite
            x-applies-when:
              mode:
                - sprite
        - name: column
          in: query
          description: Whether the sprite is drawn at even or odd byte columns. `both` makes a set for each. Only when mode is
            sprite.
          schema:
            type: string
            enum:
              - even
              - odd
              - both
            x-default: even
            x-group: Sprite
            x-applies-when:
              mode:
                - sprite
        - name: preshift
          in: query
          description: Make all seven shifts within a byte. Only when mode is sprite.
          schema:
            type: boolean
            x-default: false
            x-group: Sprite
            x-applies-when:
              mode:
                - sprite
        - name: mask
          in: query
          description: Follow each picture with its mask. Tiles and fonts need none. Only when mode is sprite.
          schema:
            type: boolean
            x-default: true
            x-group: Sprite
            x-applies-when:
              mode:
                - sprite
        - name: sheet
          in: query
          description: "Cut the picture into `COLUMNSxROWS` cells, or take the `frames` of an animation as the cells. Only when
            mode is sprite. For example: `4x2`."
          schema:
            type: string
            x-group: Sprite
            x-applies-when:
              mode:
                - sprite
        - name: cell
          in: query
          description: "Cut the picture into cells of `WIDTHxHEIGHT` of its own pixels: as many as fit, or as `sheet` says. Only
            when mode is sprite. For example: `16x16`."
          schema:
            type: string
            pattern: ^([1-9]\d{0,3})x([1-9]\d{0,3})$
            x-group: Sprite
            x-applies-when:
              mode:
                - sprite
        - name: margin
          in: query
          description: Pixels to skip above a sheet's grid and to its left. Only when mode is sprite.
          schema:
            type: integer
            minimum: 0
            maximum: 4096
            x-default: 0
            x-group: Sprite
            x-applies-when:
              mode:
                - sprite
        - name: spacing
          in: query
          description: Pixels to skip between a sheet's cells. Only when mode is sprite.
          schema:
            type: integer
            minimum: 0
            maximum: 4096
            x-default: 0
            x-group: Sprite
            x-applies-when:
              mode:
                - sprite
        - name: fit
          in: query
          description: "`contain` adds black bars, `cover` crops, `fill` stretches, and `none` maps each pixel to one screen pixel."
          schema:
            default: contain
            type: string
            enum:
              - contain
              - cover
              - fill
              - none
            x-group: Framing
        - name: position
          in: query
          description: Where the picture sits, or which part a crop keeps. `attention` looks for the subject.
          schema:
            default: center
            type: string
            enum:
              - center
              - top
              - right
              - bottom
              - left
              - top-left
              - top-right
              - bottom-left
              - bottom-right
              - attention
            x-group: Framing
        - name: crop
          in: query
          description: "The part to use, as `left,top,width,height` in pixels of the upright picture. For example: `10,20,280,192`."
          schema:
            type: string
            pattern: ^\d{1,9},\d{1,9},[1-9]\d{0,8},[1-9]\d{0,8}$
            x-group: Framing
        - name: rotate
          in: query
          description: Degrees clockwise, after `crop`. -90 is taken as 270.
          schema:
            default: 0
            x-period: 360
            type: number
            enum:
              - 0
              - 90
              - 180
              - 270
            x-group: Framing
        - name: flip
          in: query
          description: Mirror it, after `rotate`.
          schema:
            default: none
            type: string
            enum:
              - none
              - horizontal
              - vertical
              - both
            x-group: Framing
        - name: resample
          in: query
          description: "`nearest` keeps hard pixel edges."
          schema:
            default: smooth
            type: string
            enum:
              - smooth
              - nearest
            x-group: Framing
        - name: aspect
          in: query
          description: "The shape of the screen: square pixels as emulators show, or a 4:3 monitor."
          schema:
            default: square
            type: string
            enum:
              - square
              - 4:3
            x-group: Framing
        - name: pixelAspect
          in: query
          description: "The shape of the picture's pixels, in HGR pixels: `2:1` for art at 140×192, and `1:2` for 560×192. For
            example: `2:1`."
          schema:
            type: string
            pattern: ^[1-9]\d?:[1-9]\d?$
            x-group: Framing
        - name: exposure
          in: query
          description: Stops of light to add.
          schema:
            default: 0
            type: number
            minimum: -5
            maximum: 5
            x-group: Adjusting
        - name: brightness
          in: query
          description: "Multiplies every sRGB value: 0 is black."
          schema:
            default: 1
            type: number
            minimum: 0
            maximum: 4
            x-group: Adjusting
        - name: contrast
          in: query
          description: Multiplies the distance from mid-grey.
          schema:
            default: 1
            type: number
            minimum: 0
            maximum: 4
            x-group: Adjusting
        - name: gamma
          in: query
          description: Above 1 lightens the mid-tones; below 1 darkens them.
          schema:
            default: 1
            type: number
            minimum: 0.1
            maximum: 5
            x-group: Adjusting
        - name: saturation
          in: query
          description: "Multiplies colourfulness: 0 is grey."
          schema:
            default: 1
            type: number
            minimum: 0
            maximum: 4
            x-group: Adjusting
        - name: hue
          in: query
          description: Degrees to turn every hue.
          schema:
            default: 0
            type: number
            minimum: -360
            maximum: 360
            x-group: Adjusting
        - name: sharpen
          in: query
          description: "How strongly to sharpen edges: 1 doubles the finest detail."
          schema:
            default: 0
            type: number
            minimum: 0
            maximum: 10
            x-group: Adjusting
        - name: blur
          in: query
          description: The radius (sigma) of a blur, in screen pixels.
          schema:
            default: 0
            type: number
            minimum: 0
            maximum: 20
            x-group: Adjusting
        - name: normalize
          in: query
          description: Stretch the tones to run from black to white.
          schema:
            default: false
            type: boolean
            x-group: Adjusting
        - name: grayscale
          in: query
          description: Remove all colour.
          schema:
            default: false
            type: boolean
            x-group: Adjusting
        - name: sepia
          in: query
          description: Tint it like an old photograph.
          schema:
            default: false
            type: boolean
            x-group: Adjusting
        - name: invert
          in: query
          description: Make a negative.
          schema:
            default: false
            type: boolean
            x-group: Adjusting
        - name: caption
          in: query
          description: "Text to set on the finished screen, white on black. It wraps, and a line break starts a new line. Only
            when mode is hgr, hgr-mixed, dhgr, lores, dlores, shr or shr3200. For example: `Hello, world`."
          schema:
            type: string
            maxLength: 500
            x-group: Effects
            x-applies-when:
              mode:
                - hgr
                - hgr-mixed
                - dhgr
                - lores
                - dlores
                - shr
                - shr3200
        - name: captionPosition
          in: query
          description: Where the caption goes. `split` puts its first line at the top and the rest at the bottom. Only when mode
            is hgr, hgr-mixed, dhgr, lores, dlores, shr or shr3200.
          schema:
            x-default: bottom
            type: string
            enum:
              - top
              - center
              - bottom
              - split
            x-group: Effects
            x-applies-when:
              mode:
                - hgr
                - hgr-mixed
                - dhgr
                - lores
                - dlores
                - shr
                - shr3200
        - name: pixelSort
          in: query
          description: Sort runs of pixels in this direction, which smears the picture into streaks.
          schema:
            default: none
            type: string
            enum:
              - none
              - horizontal
              - vertical
              - diagonal
            x-group: Effects
        - name: pixelSortBy
          in: query
          description: What puts the pixels of a run in order. Only when pixelSort is horizontal, vertical or diagonal.
          schema:
            x-default: lightness
            type: string
            enum:
              - lightness
              - hue
              - saturation
            x-group: Effects
            x-applies-when:
              pixelSort:
                - horizontal
                - vertical
                - diagonal
        - name: pixelSortRuns
          in: query
          description: Whether runs end at the picture's edges, which keeps its outlines, or at random lengths. Only when
            pixelSort is horizontal, vertical or diagonal.
          schema:
            x-default: edges
            type: string
            enum:
              - edges
              - random
            x-group: Effects
            x-applies-when:
              pixelSort:
                - horizontal
                - vertical
                - diagonal
        - name: pixelSortSeed
          in: query
          description: Chooses the random lengths. Only when pixelSortRuns is random.
          schema:
            x-default: 0
            type: integer
            minimum: 0
            maximum: 4294967295
            x-group: Effects
            x-applies-when:
              pixelSortRuns:
                - random
        - name: overlayFit
          in: query
          description: As `fit`, for the overlay.
          schema:
            type: string
            enum:
              - contain
              - cover
              - fill
              - none
            x-default: contain
            x-group: Overlay
        - name: overlayPosition
          in: query
          description: Where the overlay sits.
          schema:
            type: string
            enum:
              - center
              - top
              - right
              - bottom
              - left
              - top-left
              - top-right
              - bottom-left
              - bottom-right
            x-default: center
            x-group: Overlay
        - name: overlaySize
          in: query
          description: The box that the overlay is fitted to, as a percentage of the screen's width and height.
          schema:
            type: integer
            minimum: 1
            maximum: 100
            x-default: 100
            x-group: Overlay
        - name: frame
          in: query
          description: Which frame of an animation or page of a document, counting from 0. Unless it is given, a blank opening is
            skipped.
          schema:
            x-default: 0
            type: integer
            minimum: 0
            maximum: 9007199254740991
            x-group: Reading
        - name: tolerant
          in: query
          description: Convert what is left of a truncated picture instead of refusing it.
          schema:
            default: false
            type: boolean
            x-group: Reading
        - name: background
          in: query
          description: "The colour behind transparent parts. `auto` is black, or white if black would hide part of the picture.
            For example: `#ffffff`."
          schema:
            default: auto
            type: string
            x-group: Reading
        - name: transparent
          in: query
          description: "A colour key: pixels of exactly this colour are transparent. For example: `#ff00ff`."
          schema:
            type: string
            x-group: Reading
        - name: maxChanges
          in: query
          description: "The most bytes of the screen that may change from one frame to the next, so that a movie fits its disk and
            keeps time. The worst are drawn first, and the rest in later frames. Only when frames is all. For example:
            `800`."
          schema:
            type: integer
            minimum: 1
            maximum: 9007199254740991
            x-group: Animation
            x-applies-when:
              frames:
                - all
        - name: scale
          in: query
          description: The size of the preview, in multiples of 560×384, or of 640×400 for Super Hi-Res.
          schema:
            default: 1
            type: integer
            minimum: 1
            maximum: 4
            x-group: Preview
        - name: scanlines
          in: query
          description: Draw the dark gaps between scan lines in the preview.
          schema:
            default: false
            type: boolean
            x-group: Preview
        - name: page
          in: query
          description: "The screen page that files load into: 1 is $2000 and 2 is $4000, or for lo-res $0400 and $0800. Only when
            mode is hgr, hgr-mixed, dhgr, lores, dlores or sprite."
          schema:
            default: 1
            type: number
            enum:
              - 1
              - 2
            x-group: Files
            x-applies-when:
              mode:
                - hgr
                - hgr-mixed
                - dhgr
                - lores
                - dlores
                - sprite
        - name: layout
          in: query
          description: "`interleaved` is screen memory as it is; `linear` gives the rows in order, with no holes. Only when mode
            is hgr, hgr-mixed, dhgr, lores, dlores or sprite."
          schema:
            default: interleaved
            type: string
            enum:
              - interleaved
              - linear
            x-group: Files
            x-applies-when:
              mode:
                - hgr
                - hgr-mixed
                - dhgr
                - lores
                - dlores
                - sprite
        - name: syntax
          in: query
          description: The assembler that `asm` files are for.
          schema:
            default: ca65
            type: string
            enum:
              - ca65
              - acme
              - merlin
            x-group: Files
        - name: pointerTables
          in: query
          description: End a sprite's `asm` and `c` with the address of each cell and shift. A sheet has them unless told not to.
          schema:
            type: boolean
            x-group: Files
        - name: rowTable
          in: query
          description: End `asm` and `c` with the address of each row of the screen.
          schema:
            default: false
            type: boolean
            x-group: Files
        - name: short
          in: query
          description: "Leave off the last 8 unseen bytes: 8184 bytes save a DOS sector. Only when mode is hgr, hgr-mixed, dhgr,
            lores, dlores or sprite."
          schema:
            default: false
            type: boolean
            x-group: Files
            x-applies-when:
              mode:
                - hgr
                - hgr-mixed
                - dhgr
                - lores
                - dlores
                - sprite
        - name: typeSuffix
          in: query
          description: Name files `NAME#062000`, so that CiderPress and Cadius set the ProDOS type and address.
          schema:
            default: false
            type: boolean
            x-group: Files
        - name: slideSeconds
          in: query
          description: "Seconds for which a slideshow shows each picture. Without it, it waits for a key. For example: `10`."
          schema:
            type: number
            minimum: 1
            maximum: 3600
            x-group: Files
        - name: Prefer
          in: header
          description: "Another way to give `wait`. For example: `wait=30`."
          schema:
            type: string
        - name: Idempotency-Key
          in: header
          description: "Repeating a request under the same key gives the work that it first made. For example: `order-17`."
          schema:
            type: string
      requestBody:
        required: true
        description: A file is told by its content, whatever type or field name it is sent under.
        content:
          multipart/form-data:
            schema:
              type: object
              description: Any query parameter may be a field of the form instead.
              properties:
                image:
                  type: array
                  items:
                    type: string
                    format: binary
                  description: Pictures, ZIPs, or both.
                overlay:
                  type: string
                  format: binary
                  description: A second picture to lay over the first, if you want one.
          application/octet-stream:
            schema:
              type: string
              format: binary
          application/json:
            schema:
              $ref: "#/components/schemas/BatchRequest"
            example:
              url: https://example.com/photo.jpg
              fit: cover
          application/x-www-form-urlencoded:
            schema:
              type: object
              description: Any query parameter may be a field of the form instead.
              properties:
                url:
                  type: string
                  examples:
                    - https://example.com/photo.jpg
      responses:
        "200":
          description: With `wait`, the work as it ended, whether or not it succeeded. With `download`, that file.
          headers:
            Location:
              description: Where to poll.
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Batch"
              example:
                id: 8c4e1a7f20d94b35b6f0a2c8e4d61793
                url: https://hgrd.example.com/batches/8c4e1a7f20d94b35b6f0a2c8e4d61793
                eventsUrl: https://hgrd.example.com/batches/8c4e1a7f20d94b35b6f0a2c8e4d61793/events
                status: succeeded
                progress: 1
                name: art.zip
                createdAt: 2026-01-01T12:00:00.000Z
                finishedAt: 2026-01-01T12:00:00.050Z
                expiresAt: 2026-01-02T12:00:00.050Z
                counts:
                  queued: 0
                  running: 0
                  succeeded: 1
                  failed: 0
                  cancelled: 0
                jobs:
                  - id: 3f2a9c1e5b7d4086a1c3e5f70912b4d6
                    url: https://hgrd.example.com/jobs/3f2a9c1e5b7d4086a1c3e5f70912b4d6
                    eventsUrl: https://hgrd.example.com/jobs/3f2a9c1e5b7d4086a1c3e5f70912b4d6/events
                    status: succeeded
                    progress: 1
                    name: photo.jpg
                    createdAt: 2026-01-01T12:00:00.000Z
                    expiresAt: 2026-01-02T12:00:00.050Z
                    metadata:
                      order: 17
                    options:
                      mode: hgr
                      display: ntsc
                      algorithm: viterbi
                      style: auto
                      tone: auto
                      detail: 1
                      quality: balanced
                      strength: 1
                      beamWidth: 32
                      fit: contain
                      position: center
                      rotate: 0
                      flip: none
                      resample: smooth
                      aspect: square
                      exposure: 0
                      brightness: 1
                      contrast: 1
                      gamma: 1
                      saturation: 1
                      hue: 0
                      sharpen: 0
                      blur: 0
                      normalize: false
                      grayscale: false
                      sepia: false
                      invert: false
                      pixelSort: none
                      tolerant: false
                      background: auto
                      scale: 1
                      scanlines: false
                      page: 1
                      layout: interleaved
                      syntax: ca65
                      rowTable: false
                      short: false
                      typeSuffix: false
                    finishedAt: 2026-01-01T12:00:00.050Z
                    result:
                      files:
                        bin: https://hgrd.example.com/jobs/3f2a9c1e5b7d4086a1c3e5f70912b4d6/files/bin
                        png: https://hgrd.example.com/jobs/3f2a9c1e5b7d4086a1c3e5f70912b4d6/files/png
                      warnings: []
                      timings:
                        decodeMs: 5.1
                        ditherMs: 21.4
                        previewMs: 7.9
                files:
                  zip: https://hgrd.example.com/batches/8c4e1a7f20d94b35b6f0a2c8e4d61793/files/zip
            "*/*":
              schema:
                type: string
                format: binary
        "202":
          description: Accepted and stored.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Batch"
              example:
                id: 8c4e1a7f20d94b35b6f0a2c8e4d61793
                url: https://hgrd.example.com/batches/8c4e1a7f20d94b35b6f0a2c8e4d61793
                eventsUrl: https://hgrd.example.com/batches/8c4e1a7f20d94b35b6f0a2c8e4d61793/events
                status: queued
                progress: 0
                name: art.zip
                createdAt: 2026-01-01T12:00:00.000Z
                expiresAt: 2026-01-02T12:00:00.000Z
                counts:
                  queued: 1
                  running: 0
                  succeeded: 0
                  failed: 0
                  cancelled: 0
                jobs:
                  - id: 3f2a9c1e5b7d4086a1c3e5f70912b4d6
                    url: https://hgrd.example.com/jobs/3f2a9c1e5b7d4086a1c3e5f70912b4d6
                    eventsUrl: https://hgrd.example.com/jobs/3f2a9c1e5b7d4086a1c3e5f70912b4d6/events
                    status: queued
                    progress: 0
                    name: photo.jpg
                    createdAt: 2026-01-01T12:00:00.000Z
                    expiresAt: 2026-01-02T12:00:00.000Z
                    metadata:
                      order: 17
                    options:
                      mode: hgr
                      display: ntsc
                      algorithm: viterbi
                      style: auto
                      tone: auto
                      detail: 1
                      quality: balanced
                      strength: 1
                      beamWidth: 32
                      fit: contain
                      position: center
                      rotate: 0
                      flip: none
                      resample: smooth
                      aspect: square
                      exposure: 0
                      brightness: 1
                      contrast: 1
                      gamma: 1
                      saturation: 1
                      hue: 0
                      sharpen: 0
                      blur: 0
                      normalize: false
                      grayscale: false
                      sepia: false
                      invert: false
                      pixelSort: none
                      tolerant: false
                      background: auto
                      scale: 1
                      scanlines: false
                      page: 1
                      layout: interleaved
                      syntax: ca65
                      rowTable: false
                      short: false
                      typeSuffix: false
                files: {}
          headers:
            Location:
              description: Where to poll.
              schema:
                type: string
        "400":
          description: "`invalid-option`: An option is not valid. `invalid-request`: The request could not be read.
            `missing-image`: No picture was sent. `empty-file`: The file is empty. `address-not-allowed`: That address
            may not be reached."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                invalid-option:
                  value:
                    type: urn:hgrd:problem:invalid-option
                    status: 400
                    title: An option is not valid
                    code: invalid-option
                    detail: '"qualty" is not an option. The nearest known name is quality.'
                invalid-request:
                  value:
                    type: urn:hgrd:problem:invalid-request
                    status: 400
                    title: The request could not be read
                    code: invalid-request
                    detail: Both a file and a url were sent. Send one or the other.
                missing-image:
                  value:
                    type: urn:hgrd:problem:missing-image
                    status: 400
                    title: No picture was sent
                    code: missing-image
                    detail: The request has no file, or an empty one.
                empty-file:
                  value:
                    type: urn:hgrd:problem:empty-file
                    status: 400
                    title: The file is empty
                    code: empty-file
                    detail: The file is empty.
                address-not-allowed:
                  value:
                    type: urn:hgrd:problem:address-not-allowed
                    status: 400
                    title: That address may not be reached
                    code: address-not-allowed
                    detail: '"localhost" is not a public address.'
        "401":
          description: "`unauthorized`: An API key is needed."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                unauthorized:
                  value:
                    type: urn:hgrd:problem:unauthorized
                    status: 401
                    title: An API key is needed
                    code: unauthorized
                    detail: 'Send an API key, in the header "Authorization: Bearer KEY".'
        "404":
          description: "`not-found`: Not found."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                not-found:
                  value:
                    type: urn:hgrd:problem:not-found
                    status: 404
                    title: Not found
                    code: not-found
                    detail: There is no such job. It may have expired or been erased.
        "408":
          description: "`upload-timeout`: The upload took too long."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                upload-timeout:
                  value:
                    type: urn:hgrd:problem:upload-timeout
                    status: 408
                    title: The upload took too long
                    code: upload-timeout
                    detail: The upload stalled for 30 s. Send it again.
        "409":
          description: "`idempotency-conflict`: The idempotency key belongs to another request. `not-ready`: The work is not
            finished."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                idempotency-conflict:
                  value:
                    type: urn:hgrd:problem:idempotency-conflict
                    status: 409
                    title: The idempotency key belongs to another request
                    code: idempotency-conflict
                    detail: This Idempotency-Key was used for another picture or other options.
                not-ready:
                  value:
                    type: urn:hgrd:problem:not-ready
                    status: 409
                    title: The work is not finished
                    code: not-ready
                    detail: The job is still running. Ask again when it has ended, or add ?wait=SECONDS.
        "413":
          description: "`file-too-large`: The file is too large. `batch-too-large`: The batch is too large."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                file-too-large:
                  value:
                    type: urn:hgrd:problem:file-too-large
                    status: 413
                    title: The file is too large
                    code: file-too-large
                    detail: The file is larger than the limit of 32 MiB. Send a smaller one.
                batch-too-large:
                  value:
                    type: urn:hgrd:problem:batch-too-large
                    status: 413
                    title: The batch is too large
                    code: batch-too-large
                    detail: A batch may hold 1000 pictures or frames. Split it.
        "415":
          description: "`not-a-picture`: The file is not a picture. `screen-file`: The file is already an Apple II screen.
            `unsupported-picture`: That kind of picture cannot be read. `video-unavailable`: Video needs ffmpeg, which
            is not installed."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                not-a-picture:
                  value:
                    type: urn:hgrd:problem:not-a-picture
                    status: 415
                    title: The file is not a picture
                    code: not-a-picture
                    detail: The file is a web page, not a picture.
                screen-file:
                  value:
                    type: urn:hgrd:problem:screen-file
                    status: 415
                    title: The file is already an Apple II screen
                    code: screen-file
                    detail: The file is already an Apple II screen. Send it to POST /render.
                unsupported-picture:
                  value:
                    type: urn:hgrd:problem:unsupported-picture
                    status: 415
                    title: That kind of picture cannot be read
                    code: unsupported-picture
                    detail: The file is a camera's raw file. Export the picture as PNG or JPEG, and send that.
                video-unavailable:
                  value:
                    type: urn:hgrd:problem:video-unavailable
                    status: 415
                    title: Video needs ffmpeg, which is not installed
                    code: video-unavailable
                    detail: The file is a video, and reading it needs ffmpeg. Install it, or send a GIF.
        "417":
          description: "`expectation-failed`: The Expect header cannot be met."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                expectation-failed:
                  value:
                    type: urn:hgrd:problem:expectation-failed
                    status: 417
                    title: The Expect header cannot be met
                    code: expectation-failed
                    detail: The Expect header may only be 100-continue. Leave it out.
        "422":
          description: "`download-failed`: The picture could not be fetched. `damaged-archive`: The ZIP file cannot be read.
            `damaged-picture`: The picture is damaged. `too-many-pixels`: The picture has too many pixels.
            `too-complex`: The picture is too complex to draw. `conversion-timeout`: The conversion took too long.
            `conversion-crashed`: The conversion crashed. `format-unavailable`: That file format cannot hold this
            result. `disk-full`: The pictures do not fit on the disk."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                download-failed:
                  value:
                    type: urn:hgrd:problem:download-failed
                    status: 422
                    title: The picture could not be fetched
                    code: download-failed
                    detail: The url could not be fetched. The server answered 404.
                damaged-archive:
                  value:
                    type: urn:hgrd:problem:damaged-archive
                    status: 422
                    title: The ZIP file cannot be read
                    code: damaged-archive
                    detail: The ZIP is damaged or cut short. Make it again.
                damaged-picture:
                  value:
                    type: urn:hgrd:problem:damaged-picture
                    status: 422
                    title: The picture is damaged
                    code: damaged-picture
                    detail: The JPEG is cut short. Send it again, or set tolerant=true.
                    remedies:
                      - label: Convert what is left
                        options:
                          tolerant: true
                too-many-pixels:
                  value:
                    type: urn:hgrd:problem:too-many-pixels
                    status: 422
                    title: The picture has too many pixels
                    code: too-many-pixels
                    detail: The picture has 400 megapixels, and the limit is 128.
                too-complex:
                  value:
                    type: urn:hgrd:problem:too-complex
                    status: 422
                    title: The picture is too complex to draw
                    code: too-complex
                    detail: The SVG has too many elements. Export it as PNG, and send that.
                conversion-timeout:
                  value:
                    type: urn:hgrd:problem:conversion-timeout
                    status: 422
                    title: The conversion took too long
                    code: conversion-timeout
                    detail: It was stopped after 60 s. Send a smaller picture, or choose a faster quality.
                    remedies:
                      - label: Convert it quickly
                        options:
                          quality: fast
                          beamWidth: null
                conversion-crashed:
                  value:
                    type: urn:hgrd:problem:conversion-crashed
                    status: 422
                    title: The conversion crashed
                    code: conversion-crashed
                    detail: The converter stopped while it read this picture.
                format-unavailable:
                  value:
                    type: urn:hgrd:problem:format-unavailable
                    status: 422
                    title: That file format cannot hold this result
                    code: format-unavailable
                    detail: lz4fh cannot hold a DHGR screen.
                disk-full:
                  value:
                    type: urn:hgrd:problem:disk-full
                    status: 422
                    title: The pictures do not fit on the disk
                    code: disk-full
                    detail: The disk holds 16 of these 20 pictures.
        "429":
          description: "`rate-limited`: Too many submissions or downloads. `share-used`: The API key has used its share of the
            room."
          headers:
            Retry-After:
              description: Seconds to wait.
              schema:
                type: string
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                rate-limited:
                  value:
                    type: urn:hgrd:problem:rate-limited
                    status: 429
                    title: Too many submissions or downloads
                    code: rate-limited
                    detail: The limit is 600 submissions a minute. Try again in 12 s, or send a batch.
                share-used:
                  value:
                    type: urn:hgrd:problem:share-used
                    status: 429
                    title: The API key has used its share of the room
                    code: share-used
                    detail: This API key has used its share of the room for results. Erase finished work, or wait for some to expire.
        "431":
          description: "`headers-too-large`: The URL and headers are too large."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                headers-too-large:
                  value:
                    type: urn:hgrd:problem:headers-too-large
                    status: 431
                    title: The URL and headers are too large
                    code: headers-too-large
                    detail: The URL and headers may total 16 KiB. Send long values, such as a data URL, in the body.
        "500":
          description: "`internal-error`: Something went wrong in hgrd."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                internal-error:
                  value:
                    type: urn:hgrd:problem:internal-error
                    status: 500
                    title: Something went wrong in hgrd
                    code: internal-error
                    detail: This is a fault in hgrd, not in your request. The log has the cause.
        "503":
          description: "`unavailable`: The service cannot take work just now. `queue-full`: The queue is full."
          headers:
            Retry-After:
              description: Seconds to wait.
              schema:
                type: string
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                unavailable:
                  value:
                    type: urn:hgrd:problem:unavailable
                    status: 503
                    title: The service cannot take work just now
                    code: unavailable
                    detail: The job store is full or cannot be reached. Try again shortly.
                queue-full:
                  value:
                    type: urn:hgrd:problem:queue-full
                    status: 503
                    title: The queue is full
                    code: queue-full
                    detail: At most 10000 jobs may wait. Try again shortly.
  /batches/{id}:
    get:
      operationId: getBatch
      tags:
        - Batch
      summary: Get a batch
      parameters:
        - name: id
          in: path
          required: true
          description: The batch's id.
          schema:
            type: string
        - name: wait
          in: query
          description: "Seconds to wait for the end before answering; more than 300 counts as 300. For example: `30`."
          schema:
            type: number
            minimum: 0
        - name: Prefer
          in: header
          description: "Another way to give `wait`. For example: `wait=30`."
          schema:
            type: string
      responses:
        "200":
          description: The batch.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Batch"
              example:
                id: 8c4e1a7f20d94b35b6f0a2c8e4d61793
                url: https://hgrd.example.com/batches/8c4e1a7f20d94b35b6f0a2c8e4d61793
                eventsUrl: https://hgrd.example.com/batches/8c4e1a7f20d94b35b6f0a2c8e4d61793/events
                status: succeeded
                progress: 1
                name: art.zip
                createdAt: 2026-01-01T12:00:00.000Z
                finishedAt: 2026-01-01T12:00:00.050Z
                expiresAt: 2026-01-02T12:00:00.050Z
                counts:
                  queued: 0
                  running: 0
                  succeeded: 1
                  failed: 0
                  cancelled: 0
                jobs:
                  - id: 3f2a9c1e5b7d4086a1c3e5f70912b4d6
                    url: https://hgrd.example.com/jobs/3f2a9c1e5b7d4086a1c3e5f70912b4d6
                    eventsUrl: https://hgrd.example.com/jobs/3f2a9c1e5b7d4086a1c3e5f70912b4d6/events
                    status: succeeded
                    progress: 1
                    name: photo.jpg
                    createdAt: 2026-01-01T12:00:00.000Z
                    expiresAt: 2026-01-02T12:00:00.050Z
                    metadata:
                      order: 17
                    options:
                      mode: hgr
                      display: ntsc
                      algorithm: viterbi
                      style: auto
                      tone: auto
                      detail: 1
                      quality: balanced
                      strength: 1
                      beamWidth: 32
                      fit: contain
                      position: center
                      rotate: 0
                      flip: none
                      resample: smooth
                      aspect: square
                      exposure: 0
                      brightness: 1
                      contrast: 1
                      gamma: 1
                      saturation: 1
                      hue: 0
                      sharpen: 0
                      blur: 0
                      normalize: false
                      grayscale: false
                      sepia: false
                      invert: false
                      pixelSort: none
                      tolerant: false
                      background: auto
                      scale: 1
                      scanlines: false
                      page: 1
                      layout: interleaved
                      syntax: ca65
                      rowTable: false
                      short: false
                      typeSuffix: false
                    finishedAt: 2026-01-01T12:00:00.050Z
                    result:
                      files:
                        bin: https://hgrd.example.com/jobs/3f2a9c1e5b7d4086a1c3e5f70912b4d6/files/bin
                        png: https://hgrd.example.com/jobs/3f2a9c1e5b7d4086a1c3e5f70912b4d6/files/png
                      warnings: []
                      timings:
                        decodeMs: 5.1
                        ditherMs: 21.4
                        previewMs: 7.9
                files:
                  zip: https://hgrd.example.com/batches/8c4e1a7f20d94b35b6f0a2c8e4d61793/files/zip
        "202":
          description: The time to wait ran out.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Batch"
              example:
                id: 8c4e1a7f20d94b35b6f0a2c8e4d61793
                url: https://hgrd.example.com/batches/8c4e1a7f20d94b35b6f0a2c8e4d61793
                eventsUrl: https://hgrd.example.com/batches/8c4e1a7f20d94b35b6f0a2c8e4d61793/events
                status: queued
                progress: 0
                name: art.zip
                createdAt: 2026-01-01T12:00:00.000Z
                expiresAt: 2026-01-02T12:00:00.000Z
                counts:
                  queued: 1
                  running: 0
                  succeeded: 0
                  failed: 0
                  cancelled: 0
                jobs:
                  - id: 3f2a9c1e5b7d4086a1c3e5f70912b4d6
                    url: https://hgrd.example.com/jobs/3f2a9c1e5b7d4086a1c3e5f70912b4d6
                    eventsUrl: https://hgrd.example.com/jobs/3f2a9c1e5b7d4086a1c3e5f70912b4d6/events
                    status: queued
                    progress: 0
                    name: photo.jpg
                    createdAt: 2026-01-01T12:00:00.000Z
                    expiresAt: 2026-01-02T12:00:00.000Z
                    metadata:
                      order: 17
                    options:
                      mode: hgr
                      display: ntsc
                      algorithm: viterbi
                      style: auto
                      tone: auto
                      detail: 1
                      quality: balanced
                      strength: 1
                      beamWidth: 32
                      fit: contain
                      position: center
                      rotate: 0
                      flip: none
                      resample: smooth
                      aspect: square
                      exposure: 0
                      brightness: 1
                      contrast: 1
                      gamma: 1
                      saturation: 1
                      hue: 0
                      sharpen: 0
                      blur: 0
                      normalize: false
                      grayscale: false
                      sepia: false
                      invert: false
                      pixelSort: none
                      tolerant: false
                      background: auto
                      scale: 1
                      scanlines: false
                      page: 1
                      layout: interleaved
                      syntax: ca65
                      rowTable: false
                      short: false
                      typeSuffix: false
                files: {}
        "400":
          description: "`invalid-option`: An option is not valid. `invalid-request`: The request could not be read."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                invalid-option:
                  value:
                    type: urn:hgrd:problem:invalid-option
                    status: 400
                    title: An option is not valid
                    code: invalid-option
                    detail: '"qualty" is not an option. The nearest known name is quality.'
                invalid-request:
                  value:
                    type: urn:hgrd:problem:invalid-request
                    status: 400
                    title: The request could not be read
                    code: invalid-request
                    detail: Both a file and a url were sent. Send one or the other.
        "401":
          description: "`unauthorized`: An API key is needed."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                unauthorized:
                  value:
                    type: urn:hgrd:problem:unauthorized
                    status: 401
                    title: An API key is needed
                    code: unauthorized
                    detail: 'Send an API key, in the header "Authorization: Bearer KEY".'
        "404":
          description: "`not-found`: Not found."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                not-found:
                  value:
                    type: urn:hgrd:problem:not-found
                    status: 404
                    title: Not found
                    code: not-found
                    detail: There is no such job. It may have expired or been erased.
        "417":
          description: "`expectation-failed`: The Expect header cannot be met."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                expectation-failed:
                  value:
                    type: urn:hgrd:problem:expectation-failed
                    status: 417
                    title: The Expect header cannot be met
                    code: expectation-failed
                    detail: The Expect header may only be 100-continue. Leave it out.
        "431":
          description: "`headers-too-large`: The URL and headers are too large."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                headers-too-large:
                  value:
                    type: urn:hgrd:problem:headers-too-large
                    status: 431
                    title: The URL and headers are too large
                    code: headers-too-large
                    detail: The URL and headers may total 16 KiB. Send long values, such as a data URL, in the body.
        "500":
          description: "`internal-error`: Something went wrong in hgrd."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                internal-error:
                  value:
                    type: urn:hgrd:problem:internal-error
                    status: 500
                    title: Something went wrong in hgrd
                    code: internal-error
                    detail: This is a fault in hgrd, not in your request. The log has the cause.
        "503":
          description: "`unavailable`: The service cannot take work just now."
          headers:
            Retry-After:
              description: Seconds to wait.
              schema:
                type: string
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                unavailable:
                  value:
                    type: urn:hgrd:problem:unavailable
                    status: 503
                    title: The service cannot take work just now
                    code: unavailable
                    detail: The job store is full or cannot be reached. Try again shortly.
    delete:
      operationId: deleteBatch
      tags:
        - Batch
      summary: Cancel an unfinished batch, or erase a finished one
      parameters:
        - name: id
          in: path
          required: true
          description: The batch's id.
          schema:
            type: string
      responses:
        "200":
          description: Cancelled.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Batch"
              example:
                id: 8c4e1a7f20d94b35b6f0a2c8e4d61793
                url: https://hgrd.example.com/batches/8c4e1a7f20d94b35b6f0a2c8e4d61793
                eventsUrl: https://hgrd.example.com/batches/8c4e1a7f20d94b35b6f0a2c8e4d61793/events
                status: cancelled
                progress: 0
                name: art.zip
                createdAt: 2026-01-01T12:00:00.000Z
                finishedAt: 2026-01-01T12:00:00.050Z
                expiresAt: 2026-01-02T12:00:00.050Z
                counts:
                  queued: 0
                  running: 0
                  succeeded: 0
                  failed: 0
                  cancelled: 1
                jobs:
                  - id: 3f2a9c1e5b7d4086a1c3e5f70912b4d6
                    url: https://hgrd.example.com/jobs/3f2a9c1e5b7d4086a1c3e5f70912b4d6
                    eventsUrl: https://hgrd.example.com/jobs/3f2a9c1e5b7d4086a1c3e5f70912b4d6/events
                    status: cancelled
                    progress: 0
                    name: photo.jpg
                    createdAt: 2026-01-01T12:00:00.000Z
                    expiresAt: 2026-01-02T12:00:00.050Z
                    metadata:
                      order: 17
                    options:
                      mode: hgr
                      display: ntsc
                      algorithm: viterbi
                      style: auto
                      tone: auto
                      detail: 1
                      quality: balanced
                      strength: 1
                      beamWidth: 32
                      fit: contain
                      position: center
                      rotate: 0
                      flip: none
                      resample: smooth
                      aspect: square
                      exposure: 0
                      brightness: 1
                      contrast: 1
                      gamma: 1
                      saturation: 1
                      hue: 0
                      sharpen: 0
                      blur: 0
                      normalize: false
                      grayscale: false
                      sepia: false
                      invert: false
                      pixelSort: none
                      tolerant: false
                      background: auto
                      scale: 1
                      scanlines: false
                      page: 1
                      layout: interleaved
                      syntax: ca65
                      rowTable: false
                      short: false
                      typeSuffix: false
                    finishedAt: 2026-01-01T12:00:00.050Z
                files:
                  zip: https://hgrd.example.com/batches/8c4e1a7f20d94b35b6f0a2c8e4d61793/files/zip
        "204":
          description: Erased, with its files.
        "400":
          description: "`invalid-option`: An option is not valid. `invalid-request`: The request could not be read."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                invalid-option:
                  value:
                    type: urn:hgrd:problem:invalid-option
                    status: 400
                    title: An option is not valid
                    code: invalid-option
                    detail: '"qualty" is not an option. The nearest known name is quality.'
                invalid-request:
                  value:
                    type: urn:hgrd:problem:invalid-request
                    status: 400
                    title: The request could not be read
                    code: invalid-request
                    detail: Both a file and a url were sent. Send one or the other.
        "401":
          description: "`unauthorized`: An API key is needed."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                unauthorized:
                  value:
                    type: urn:hgrd:problem:unauthorized
                    status: 401
                    title: An API key is needed
                    code: unauthorized
                    detail: 'Send an API key, in the header "Authorization: Bearer KEY".'
        "404":
          description: "`not-found`: Not found."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                not-found:
                  value:
                    type: urn:hgrd:problem:not-found
                    status: 404
                    title: Not found
                    code: not-found
                    detail: There is no such job. It may have expired or been erased.
        "417":
          description: "`expectation-failed`: The Expect header cannot be met."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                expectation-failed:
                  value:
                    type: urn:hgrd:problem:expectation-failed
                    status: 417
                    title: The Expect header cannot be met
                    code: expectation-failed
                    detail: The Expect header may only be 100-continue. Leave it out.
        "431":
          description: "`headers-too-large`: The URL and headers are too large."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                headers-too-large:
                  value:
                    type: urn:hgrd:problem:headers-too-large
                    status: 431
                    title: The URL and headers are too large
                    code: headers-too-large
                    detail: The URL and headers may total 16 KiB. Send long values, such as a data URL, in the body.
        "500":
          description: "`internal-error`: Something went wrong in hgrd."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                internal-error:
                  value:
                    type: urn:hgrd:problem:internal-error
                    status: 500
                    title: Something went wrong in hgrd
                    code: internal-error
                    detail: This is a fault in hgrd, not in your request. The log has the cause.
        "503":
          description: "`unavailable`: The service cannot take work just now."
          headers:
            Retry-After:
              description: Seconds to wait.
              schema:
                type: string
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                unavailable:
                  value:
                    type: urn:hgrd:problem:unavailable
                    status: 503
                    title: The service cannot take work just now
                    code: unavailable
                    detail: The job store is full or cannot be reached. Try again shortly.
  /batches/{id}/events:
    get:
      operationId: followBatch
      tags:
        - Batch
      summary: Follow a batch
      parameters:
        - name: id
          in: path
          required: true
          description: The batch's id.
          schema:
            type: string
        - name: token
          in: query
          description: Stands in for the API key. A job's links carry it.
          schema:
            type: string
      responses:
        "200":
          description: Unnamed server-sent events, each with the whole batch as its data. The stream closes at the end.
          content:
            text/event-stream:
              schema:
                type: string
              example: |+
                data: {"status":"running", …}

        "204":
          description: Tells an `EventSource` that has had the last event not to connect again.
        "400":
          description: "`invalid-option`: An option is not valid. `invalid-request`: The request could not be read."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                invalid-option:
                  value:
                    type: urn:hgrd:problem:invalid-option
                    status: 400
                    title: An option is not valid
                    code: invalid-option
                    detail: '"qualty" is not an option. The nearest known name is quality.'
                invalid-request:
                  value:
                    type: urn:hgrd:problem:invalid-request
                    status: 400
                    title: The request could not be read
                    code: invalid-request
                    detail: Both a file and a url were sent. Send one or the other.
        "401":
          description: "`unauthorized`: An API key is needed."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                unauthorized:
                  value:
                    type: urn:hgrd:problem:unauthorized
                    status: 401
                    title: An API key is needed
                    code: unauthorized
                    detail: 'Send an API key, in the header "Authorization: Bearer KEY".'
        "404":
          description: "`not-found`: Not found."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                not-found:
                  value:
                    type: urn:hgrd:problem:not-found
                    status: 404
                    title: Not found
                    code: not-found
                    detail: There is no such job. It may have expired or been erased.
        "417":
          description: "`expectation-failed`: The Expect header cannot be met."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                expectation-failed:
                  value:
                    type: urn:hgrd:problem:expectation-failed
                    status: 417
                    title: The Expect header cannot be met
                    code: expectation-failed
                    detail: The Expect header may only be 100-continue. Leave it out.
        "431":
          description: "`headers-too-large`: The URL and headers are too large."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                headers-too-large:
                  value:
                    type: urn:hgrd:problem:headers-too-large
                    status: 431
                    title: The URL and headers are too large
                    code: headers-too-large
                    detail: The URL and headers may total 16 KiB. Send long values, such as a data URL, in the body.
        "500":
          description: "`internal-error`: Something went wrong in hgrd."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                internal-error:
                  value:
                    type: urn:hgrd:problem:internal-error
                    status: 500
                    title: Something went wrong in hgrd
                    code: internal-error
                    detail: This is a fault in hgrd, not in your request. The log has the cause.
        "503":
          description: "`unavailable`: The service cannot take work just now."
          headers:
            Retry-After:
              description: Seconds to wait.
              schema:
                type: string
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                unavailable:
                  value:
                    type: urn:hgrd:problem:unavailable
                    status: 503
                    title: The service cannot take work just now
                    code: unavailable
                    detail: The job store is full or cannot be reached. Try again shortly.
  /batches/{id}/files/{format}:
    get:
      operationId: getBatchFile
      tags:
        - Batch
      summary: Download a file of a batch
      parameters:
        - name: id
          in: path
          required: true
          description: The batch's id.
          schema:
            type: string
        - name: format
          in: path
          required: true
          schema:
            type: string
            enum:
              - zip
              - po
              - po800
              - do
              - slideshow
        - name: token
          in: query
          description: Stands in for the API key. A job's links carry it.
          schema:
            type: string
        - name: wait
          in: query
          description: "Seconds to wait for the end before answering; more than 300 counts as 300. For example: `30`."
          schema:
            type: number
            minimum: 0
        - name: scale
          in: query
          description: The size of the preview, in multiples of 560×384, or of 640×400 for Super Hi-Res.
          schema:
            default: 1
            type: integer
            minimum: 1
            maximum: 4
            x-group: Preview
        - name: scanlines
          in: query
          description: Draw the dark gaps between scan lines in the preview.
          schema:
            default: false
            type: boolean
            x-group: Preview
        - name: page
          in: query
          description: "The screen page that files load into: 1 is $2000 and 2 is $4000, or for lo-res $0400 and $0800. Only when
            mode is hgr, hgr-mixed, dhgr, lores, dlores or sprite."
          schema:
            default: 1
            type: number
            enum:
              - 1
              - 2
            x-group: Files
            x-applies-when:
              mode:
                - hgr
                - hgr-mixed
                - dhgr
                - lores
                - dlores
                - sprite
        - name: layout
          in: query
          description: "`interleaved` is screen memory as it is; `linear` gives the rows in order, with no holes. Only when mode
            is hgr, hgr-mixed, dhgr, lores, dlores or sprite."
          schema:
            default: interleaved
            type: string
            enum:
              - interleaved
              - linear
            x-group: Files
            x-applies-when:
              mode:
                - hgr
                - hgr-mixed
                - dhgr
                - lores
                - dlores
                - sprite
        - name: syntax
          in: query
          description: The assembler that `asm` files are for.
          schema:
            default: ca65
            type: string
            enum:
              - ca65
              - acme
              - merlin
            x-group: Files
        - name: pointerTables
          in: query
          description: End a sprite's `asm` and `c` with the address of each cell and shift. A sheet has them unless told not to.
          schema:
            type: boolean
            x-group: Files
        - name: rowTable
          in: query
          description: End `asm` and `c` with the address of each row of the screen.
          schema:
            default: false
            type: boolean
            x-group: Files
        - name: short
          in: query
          description: "Leave off the last 8 unseen bytes: 8184 bytes save a DOS sector. Only when mode is hgr, hgr-mixed, dhgr,
            lores, dlores or sprite."
          schema:
            default: false
            type: boolean
            x-group: Files
            x-applies-when:
              mode:
                - hgr
                - hgr-mixed
                - dhgr
                - lores
                - dlores
                - sprite
        - name: typeSuffix
          in: query
          description: Name files `NAME#062000`, so that CiderPress and Cadius set the ProDOS type and address.
          schema:
            default: false
            type: boolean
            x-group: Files
        - name: slideSeconds
          in: query
          description: "Seconds for which a slideshow shows each picture. Without it, it waits for a key. For example: `10`."
          schema:
            type: number
            minimum: 1
            maximum: 3600
            x-group: Files
        - name: fps
          in: query
          description: "Of a `gif`, `webp` or `mp4`, drop frames to leave this many a second. Only when frames is all. For
            example: `30000/1001`."
          schema:
            anyOf:
              - type: number
              - type: string
                pattern: ^\d+(\.\d+)?(\/\d+)?$
            x-expects: a number or a ratio such as 30000/1001, above 0 and at most 120
            x-group: Animation
            x-applies-when:
              frames:
                - all
        - name: sound
          in: query
          description: Keep a video's own sound in its `mp4`. Only when frames is all.
          schema:
            type: boolean
            x-default: true
            x-group: Animation
            x-applies-when:
              frames:
                - all
        - name: include
          in: query
          description: The formats that a `zip` holds for each picture, separated by commas.
          schema:
            default:
              - bin
              - png
            x-expects: a comma-separated list of bin, png, dos, applesingle, fot, lz4fh, apf, asm, c, hex, wav, po, do, slideshow
            minItems: 1
            type: array
            items:
              type: string
              enum:
                - bin
                - png
                - dos
                - applesingle
                - fot
                - lz4fh
                - apf
                - asm
                - c
                - hex
                - wav
                - po
                - do
                - slideshow
          explode: false
        - name: disks
          in: query
          description: Also put the pictures in the `zip` on as many disks of this kind as they need.
          schema:
            x-expects: one or more of po, po800, do, slideshow, separated by commas
            type: array
            items:
              type: string
              enum:
                - po
                - po800
                - do
                - slideshow
          explode: false
      responses:
        "200":
          description: The file.
          content:
            "*/*":
              schema:
                type: string
                format: binary
        "400":
          description: "`invalid-option`: An option is not valid. `invalid-request`: The request could not be read."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                invalid-option:
                  value:
                    type: urn:hgrd:problem:invalid-option
                    status: 400
                    title: An option is not valid
                    code: invalid-option
                    detail: '"qualty" is not an option. The nearest known name is quality.'
                invalid-request:
                  value:
                    type: urn:hgrd:problem:invalid-request
                    status: 400
                    title: The request could not be read
                    code: invalid-request
                    detail: Both a file and a url were sent. Send one or the other.
        "401":
          description: "`unauthorized`: An API key is needed."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                unauthorized:
                  value:
                    type: urn:hgrd:problem:unauthorized
                    status: 401
                    title: An API key is needed
                    code: unauthorized
                    detail: 'Send an API key, in the header "Authorization: Bearer KEY".'
        "404":
          description: "`not-found`: Not found."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                not-found:
                  value:
                    type: urn:hgrd:problem:not-found
                    status: 404
                    title: Not found
                    code: not-found
                    detail: There is no such job. It may have expired or been erased.
        "409":
          description: "`not-ready`: The work is not finished."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                not-ready:
                  value:
                    type: urn:hgrd:problem:not-ready
                    status: 409
                    title: The work is not finished
                    code: not-ready
                    detail: The job is still running. Ask again when it has ended, or add ?wait=SECONDS.
        "417":
          description: "`expectation-failed`: The Expect header cannot be met."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                expectation-failed:
                  value:
                    type: urn:hgrd:problem:expectation-failed
                    status: 417
                    title: The Expect header cannot be met
                    code: expectation-failed
                    detail: The Expect header may only be 100-continue. Leave it out.
        "422":
          description: "`format-unavailable`: That file format cannot hold this result. `disk-full`: The pictures do not fit on
            the disk."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                format-unavailable:
                  value:
                    type: urn:hgrd:problem:format-unavailable
                    status: 422
                    title: That file format cannot hold this result
                    code: format-unavailable
                    detail: lz4fh cannot hold a DHGR screen.
                disk-full:
                  value:
                    type: urn:hgrd:problem:disk-full
                    status: 422
                    title: The pictures do not fit on the disk
                    code: disk-full
                    detail: The disk holds 16 of these 20 pictures.
        "431":
          description: "`headers-too-large`: The URL and headers are too large."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                headers-too-large:
                  value:
                    type: urn:hgrd:problem:headers-too-large
                    status: 431
                    title: The URL and headers are too large
                    code: headers-too-large
                    detail: The URL and headers may total 16 KiB. Send long values, such as a data URL, in the body.
        "500":
          description: "`internal-error`: Something went wrong in hgrd."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                internal-error:
                  value:
                    type: urn:hgrd:problem:internal-error
                    status: 500
                    title: Something went wrong in hgrd
                    code: internal-error
                    detail: This is a fault in hgrd, not in your request. The log has the cause.
        "503":
          description: "`unavailable`: The service cannot take work just now."
          headers:
            Retry-After:
              description: Seconds to wait.
              schema:
                type: string
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                unavailable:
                  value:
                    type: urn:hgrd:problem:unavailable
                    status: 503
                    title: The service cannot take work just now
                    code: unavailable
                    detail: The job store is full or cannot be reached. Try again shortly.
      description: An option that is left out stays as it was when the batch was submitted.
  /uploads:
    post:
      operationId: createUpload
      tags:
        - Upload
      summary: Keep a picture for 30 minutes
      parameters:
        - name: url
          in: query
          description: "Where to fetch the file from, instead of uploading it: an http, https or data URL. For example:
            `https://example.com/photo.jpg`."
          schema:
            x-expects: an http, https or data URL
            writeOnly: true
            type: string
        - name: name
          in: query
          description: "What to call the result and its files. The default is the upload's name. For example: `title`."
          schema:
            type: string
            maxLength: 255
      requestBody:
        required: true
        description: A file is told by its content, whatever type or field name it is sent under.
        content:
          multipart/form-data:
            schema:
              type: object
              description: Any query parameter may be a field of the form instead.
              properties:
                image:
                  type: string
                  format: binary
                  description: The picture.
          application/octet-stream:
            schema:
              type: string
              format: binary
          application/json:
            schema:
              $ref: "#/components/schemas/UploadRequest"
            example:
              url: https://example.com/clip.mp4
          application/x-www-form-urlencoded:
            schema:
              type: object
              description: Any query parameter may be a field of the form instead.
              properties:
                url:
                  type: string
                  examples:
                    - https://example.com/clip.mp4
      responses:
        "201":
          description: Kept.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Upload"
              example:
                id: 5d0b7e92c3a14f68b2e4d6f8091a3c57
                name: clip.mp4
                size: 2400000
                expiresAt: 2026-01-01T12:30:00.000Z
        "400":
          description: "`invalid-option`: An option is not valid. `invalid-request`: The request could not be read.
            `missing-image`: No picture was sent. `empty-file`: The file is empty. `address-not-allowed`: That address
            may not be reached."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                invalid-option:
                  value:
                    type: urn:hgrd:problem:invalid-option
                    status: 400
                    title: An option is not valid
                    code: invalid-option
                    detail: '"qualty" is not an option. The nearest known name is quality.'
                invalid-request:
                  value:
                    type: urn:hgrd:problem:invalid-request
                    status: 400
                    title: The request could not be read
                    code: invalid-request
                    detail: Both a file and a url were sent. Send one or the other.
                missing-image:
                  value:
                    type: urn:hgrd:problem:missing-image
                    status: 400
                    title: No picture was sent
                    code: missing-image
                    detail: The request has no file, or an empty one.
                empty-file:
                  value:
                    type: urn:hgrd:problem:empty-file
                    status: 400
                    title: The file is empty
                    code: empty-file
                    detail: The file is empty.
                address-not-allowed:
                  value:
                    type: urn:hgrd:problem:address-not-allowed
                    status: 400
                    title: That address may not be reached
                    code: address-not-allowed
                    detail: '"localhost" is not a public address.'
        "401":
          description: "`unauthorized`: An API key is needed."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                unauthorized:
                  value:
                    type: urn:hgrd:problem:unauthorized
                    status: 401
                    title: An API key is needed
                    code: unauthorized
                    detail: 'Send an API key, in the header "Authorization: Bearer KEY".'
        "408":
          description: "`upload-timeout`: The upload took too long."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                upload-timeout:
                  value:
                    type: urn:hgrd:problem:upload-timeout
                    status: 408
                    title: The upload took too long
                    code: upload-timeout
                    detail: The upload stalled for 30 s. Send it again.
        "413":
          description: "`file-too-large`: The file is too large."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                file-too-large:
                  value:
                    type: urn:hgrd:problem:file-too-large
                    status: 413
                    title: The file is too large
                    code: file-too-large
                    detail: The file is larger than the limit of 32 MiB. Send a smaller one.
        "415":
          description: "`not-a-picture`: The file is not a picture. `screen-file`: The file is already an Apple II screen.
            `unsupported-picture`: That kind of picture cannot be read. `video-unavailable`: Video needs ffmpeg, which
            is not installed."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                not-a-picture:
                  value:
                    type: urn:hgrd:problem:not-a-picture
                    status: 415
                    title: The file is not a picture
                    code: not-a-picture
                    detail: The file is a web page, not a picture.
                screen-file:
                  value:
                    type: urn:hgrd:problem:screen-file
                    status: 415
                    title: The file is already an Apple II screen
                    code: screen-file
                    detail: The file is already an Apple II screen. Send it to POST /render.
                unsupported-picture:
                  value:
                    type: urn:hgrd:problem:unsupported-picture
                    status: 415
                    title: That kind of picture cannot be read
                    code: unsupported-picture
                    detail: The file is a camera's raw file. Export the picture as PNG or JPEG, and send that.
                video-unavailable:
                  value:
                    type: urn:hgrd:problem:video-unavailable
                    status: 415
                    title: Video needs ffmpeg, which is not installed
                    code: video-unavailable
                    detail: The file is a video, and reading it needs ffmpeg. Install it, or send a GIF.
        "417":
          description: "`expectation-failed`: The Expect header cannot be met."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                expectation-failed:
                  value:
                    type: urn:hgrd:problem:expectation-failed
                    status: 417
                    title: The Expect header cannot be met
                    code: expectation-failed
                    detail: The Expect header may only be 100-continue. Leave it out.
        "422":
          description: "`download-failed`: The picture could not be fetched. `damaged-picture`: The picture is damaged.
            `too-many-pixels`: The picture has too many pixels. `too-complex`: The picture is too complex to draw.
            `conversion-timeout`: The conversion took too long. `conversion-crashed`: The conversion crashed."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                download-failed:
                  value:
                    type: urn:hgrd:problem:download-failed
                    status: 422
                    title: The picture could not be fetched
                    code: download-failed
                    detail: The url could not be fetched. The server answered 404.
                damaged-picture:
                  value:
                    type: urn:hgrd:problem:damaged-picture
                    status: 422
                    title: The picture is damaged
                    code: damaged-picture
                    detail: The JPEG is cut short. Send it again, or set tolerant=true.
                    remedies:
                      - label: Convert what is left
                        options:
                          tolerant: true
                too-many-pixels:
                  value:
                    type: urn:hgrd:problem:too-many-pixels
                    status: 422
                    title: The picture has too many pixels
                    code: too-many-pixels
                    detail: The picture has 400 megapixels, and the limit is 128.
                too-complex:
                  value:
                    type: urn:hgrd:problem:too-complex
                    status: 422
                    title: The picture is too complex to draw
                    code: too-complex
                    detail: The SVG has too many elements. Export it as PNG, and send that.
                conversion-timeout:
                  value:
                    type: urn:hgrd:problem:conversion-timeout
                    status: 422
                    title: The conversion took too long
                    code: conversion-timeout
                    detail: It was stopped after 60 s. Send a smaller picture, or choose a faster quality.
                    remedies:
                      - label: Convert it quickly
                        options:
                          quality: fast
                          beamWidth: null
                conversion-crashed:
                  value:
                    type: urn:hgrd:problem:conversion-crashed
                    status: 422
                    title: The conversion crashed
                    code: conversion-crashed
                    detail: The converter stopped while it read this picture.
        "429":
          description: "`rate-limited`: Too many submissions or downloads. `share-used`: The API key has used its share of the
            room."
          headers:
            Retry-After:
              description: Seconds to wait.
              schema:
                type: string
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                rate-limited:
                  value:
                    type: urn:hgrd:problem:rate-limited
                    status: 429
                    title: Too many submissions or downloads
                    code: rate-limited
                    detail: The limit is 600 submissions a minute. Try again in 12 s, or send a batch.
                share-used:
                  value:
                    type: urn:hgrd:problem:share-used
                    status: 429
                    title: The API key has used its share of the room
                    code: share-used
                    detail: This API key has used its share of the room for results. Erase finished work, or wait for some to expire.
        "431":
          description: "`headers-too-large`: The URL and headers are too large."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                headers-too-large:
                  value:
                    type: urn:hgrd:problem:headers-too-large
                    status: 431
                    title: The URL and headers are too large
                    code: headers-too-large
                    detail: The URL and headers may total 16 KiB. Send long values, such as a data URL, in the body.
        "500":
          description: "`internal-error`: Something went wrong in hgrd."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                internal-error:
                  value:
                    type: urn:hgrd:problem:internal-error
                    status: 500
                    title: Something went wrong in hgrd
                    code: internal-error
                    detail: This is a fault in hgrd, not in your request. The log has the cause.
        "503":
          description: "`unavailable`: The service cannot take work just now. `queue-full`: The queue is full."
          headers:
            Retry-After:
              description: Seconds to wait.
              schema:
                type: string
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                unavailable:
                  value:
                    type: urn:hgrd:problem:unavailable
                    status: 503
                    title: The service cannot take work just now
                    code: unavailable
                    detail: The job store is full or cannot be reached. Try again shortly.
                queue-full:
                  value:
                    type: urn:hgrd:problem:queue-full
                    status: 503
                    title: The queue is full
                    code: queue-full
                    detail: At most 10000 jobs may wait. Try again shortly.
  /uploads/{id}:
    delete:
      operationId: deleteUpload
      tags:
        - Upload
      summary: Erase a kept picture
      parameters:
        - name: id
          in: path
          required: true
          description: The upload's id.
          schema:
            type: string
      responses:
        "204":
          description: Erased. Jobs that were made from it go on.
        "400":
          description: "`invalid-option`: An option is not valid. `invalid-request`: The request could not be read."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                invalid-option:
                  value:
                    type: urn:hgrd:problem:invalid-option
                    status: 400
                    title: An option is not valid
                    code: invalid-option
                    detail: '"qualty" is not an option. The nearest known name is quality.'
                invalid-request:
                  value:
                    type: urn:hgrd:problem:invalid-request
                    status: 400
                    title: The request could not be read
                    code: invalid-request
                    detail: Both a file and a url were sent. Send one or the other.
        "401":
          description: "`unauthorized`: An API key is needed."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                unauthorized:
                  value:
                    type: urn:hgrd:problem:unauthorized
                    status: 401
                    title: An API key is needed
                    code: unauthorized
                    detail: 'Send an API key, in the header "Authorization: Bearer KEY".'
        "404":
          description: "`not-found`: Not found."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                not-found:
                  value:
                    type: urn:hgrd:problem:not-found
                    status: 404
                    title: Not found
                    code: not-found
                    detail: There is no such job. It may have expired or been erased.
        "417":
          description: "`expectation-failed`: The Expect header cannot be met."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                expectation-failed:
                  value:
                    type: urn:hgrd:problem:expectation-failed
                    status: 417
                    title: The Expect header cannot be met
                    code: expectation-failed
                    detail: The Expect header may only be 100-continue. Leave it out.
        "431":
          description: "`headers-too-large`: The URL and headers are too large."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                headers-too-large:
                  value:
                    type: urn:hgrd:problem:headers-too-large
                    status: 431
                    title: The URL and headers are too large
                    code: headers-too-large
                    detail: The URL and headers may total 16 KiB. Send long values, such as a data URL, in the body.
        "500":
          description: "`internal-error`: Something went wrong in hgrd."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                internal-error:
                  value:
                    type: urn:hgrd:problem:internal-error
                    status: 500
                    title: Something went wrong in hgrd
                    code: internal-error
                    detail: This is a fault in hgrd, not in your request. The log has the cause.
        "503":
          description: "`unavailable`: The service cannot take work just now."
          headers:
            Retry-After:
              description: Seconds to wait.
              schema:
                type: string
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                unavailable:
                  value:
                    type: urn:hgrd:problem:unavailable
                    status: 503
                    title: The service cannot take work just now
                    code: unavailable
                    detail: The job store is full or cannot be reached. Try again shortly.
  /render:
    post:
      operationId: render
      tags:
        - Render
      summary: Draw an Apple II screen file
      parameters:
        - name: display
          in: query
          description: The monitor to show it on. Unless one is named, a FOT file that is marked as monochrome is shown so. Only
            when mode is hgr, hgr-mixed, dhgr, lores, dlores or sprite.
          schema:
            x-default: ntsc
            type: string
            enum:
              - ntsc
              - applewin
              - mame
              - rgb
              - mono
              - green
              - amber
            x-group: Screen
            x-applies-when:
              mode:
                - hgr
                - hgr-mixed
                - dhgr
                - lores
                - dlores
                - sprite
        - name: palette
          in: query
          description: "The colours of the RGB display, or those that pixel art is drawn in: a name, or a list of your own. Hi-res
            takes six, for black, green, violet, white, orange and blue. The other modes take sixteen, in the order of
            their lo-res numbers. Only when display is rgb, or algorithm is pixel-art."
          schema:
            x-default: applewin
            anyOf:
              - type: string
                enum:
                  - applewin
                  - ciderpress
                  - virtual-ii
                  - tohgr
                  - munafo
              - anyOf:
                  - type: string
                    maxLength: 1000
                  - maxItems: 16
                    type: array
                    items:
                      type: string
                      maxLength: 1000
            x-expects: one of applewin, ciderpress, virtual-ii, tohgr, munafo, or a list of six or sixteen colours such as
              000000,38cb00,c734ff,ffffff,f25e00,0da1ff
            x-group: Screen
            x-applies-when:
              display:
                - rgb
              algorithm:
                - pixel-art
        - name: scale
          in: query
          description: The size of the preview, in multiples of 560×384, or of 640×400 for Super Hi-Res.
          schema:
            default: 1
            type: integer
            minimum: 1
            maximum: 4
            x-group: Preview
        - name: scanlines
          in: query
          description: Draw the dark gaps between scan lines in the preview.
          schema:
            default: false
            type: boolean
            x-group: Preview
        - name: url
          in: query
          description: "Where to fetch the file from, instead of uploading it: an http, https or data URL. For example:
            `https://example.com/photo.jpg`."
          schema:
            x-expects: an http, https or data URL
            writeOnly: true
            type: string
      requestBody:
        required: true
        description: A file is told by its content, whatever type or field name it is sent under.
        content:
          multipart/form-data:
            schema:
              type: object
              description: Any query parameter may be a field of the form instead.
              properties:
                image:
                  type: string
                  format: binary
                  description: "A screen: raw, with a DOS header, AppleSingle, FOT or LZ4FH."
          application/octet-stream:
            schema:
              type: string
              format: binary
          application/json:
            schema:
              $ref: "#/components/schemas/RenderRequest"
            example:
              url: https://example.com/TITLE.BIN
              display: green
          application/x-www-form-urlencoded:
            schema:
              type: object
              description: Any query parameter may be a field of the form instead.
              properties:
                url:
                  type: string
                  examples:
                    - https://example.com/TITLE.BIN
      responses:
        "200":
          description: The screen as the display shows it.
          content:
            image/png:
              schema:
                type: string
                format: binary
        "400":
          description: "`invalid-option`: An option is not valid. `invalid-request`: The request could not be read.
            `missing-image`: No picture was sent. `empty-file`: The file is empty. `address-not-allowed`: That address
            may not be reached."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                invalid-option:
                  value:
                    type: urn:hgrd:problem:invalid-option
                    status: 400
                    title: An option is not valid
                    code: invalid-option
                    detail: '"qualty" is not an option. The nearest known name is quality.'
                invalid-request:
                  value:
                    type: urn:hgrd:problem:invalid-request
                    status: 400
                    title: The request could not be read
                    code: invalid-request
                    detail: Both a file and a url were sent. Send one or the other.
                missing-image:
                  value:
                    type: urn:hgrd:problem:missing-image
                    status: 400
                    title: No picture was sent
                    code: missing-image
                    detail: The request has no file, or an empty one.
                empty-file:
                  value:
                    type: urn:hgrd:problem:empty-file
                    status: 400
                    title: The file is empty
                    code: empty-file
                    detail: The file is empty.
                address-not-allowed:
                  value:
                    type: urn:hgrd:problem:address-not-allowed
                    status: 400
                    title: That address may not be reached
                    code: address-not-allowed
                    detail: '"localhost" is not a public address.'
        "401":
          description: "`unauthorized`: An API key is needed."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                unauthorized:
                  value:
                    type: urn:hgrd:problem:unauthorized
                    status: 401
                    title: An API key is needed
                    code: unauthorized
                    detail: 'Send an API key, in the header "Authorization: Bearer KEY".'
        "408":
          description: "`upload-timeout`: The upload took too long."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                upload-timeout:
                  value:
                    type: urn:hgrd:problem:upload-timeout
                    status: 408
                    title: The upload took too long
                    code: upload-timeout
                    detail: The upload stalled for 30 s. Send it again.
        "413":
          description: "`file-too-large`: The file is too large."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                file-too-large:
                  value:
                    type: urn:hgrd:problem:file-too-large
                    status: 413
                    title: The file is too large
                    code: file-too-large
                    detail: The file is larger than the limit of 32 MiB. Send a smaller one.
        "415":
          description: "`not-a-screen`: The file is not an Apple II screen."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                not-a-screen:
                  value:
                    type: urn:hgrd:problem:not-a-screen
                    status: 415
                    title: The file is not an Apple II screen
                    code: not-a-screen
                    detail: The file is a PNG picture, not an Apple II screen. Send it to POST /convert.
        "417":
          description: "`expectation-failed`: The Expect header cannot be met."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                expectation-failed:
                  value:
                    type: urn:hgrd:problem:expectation-failed
                    status: 417
                    title: The Expect header cannot be met
                    code: expectation-failed
                    detail: The Expect header may only be 100-continue. Leave it out.
        "422":
          description: "`download-failed`: The picture could not be fetched."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                download-failed:
                  value:
                    type: urn:hgrd:problem:download-failed
                    status: 422
                    title: The picture could not be fetched
                    code: download-failed
                    detail: The url could not be fetched. The server answered 404.
        "429":
          description: "`rate-limited`: Too many submissions or downloads."
          headers:
            Retry-After:
              description: Seconds to wait.
              schema:
                type: string
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                rate-limited:
                  value:
                    type: urn:hgrd:problem:rate-limited
                    status: 429
                    title: Too many submissions or downloads
                    code: rate-limited
                    detail: The limit is 600 submissions a minute. Try again in 12 s, or send a batch.
        "431":
          description: "`headers-too-large`: The URL and headers are too large."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                headers-too-large:
                  value:
                    type: urn:hgrd:problem:headers-too-large
                    status: 431
                    title: The URL and headers are too large
                    code: headers-too-large
                    detail: The URL and headers may total 16 KiB. Send long values, such as a data URL, in the body.
        "500":
          description: "`internal-error`: Something went wrong in hgrd."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                internal-error:
                  value:
                    type: urn:hgrd:problem:internal-error
                    status: 500
                    title: Something went wrong in hgrd
                    code: internal-error
                    detail: This is a fault in hgrd, not in your request. The log has the cause.
        "503":
          description: "`unavailable`: The service cannot take work just now."
          headers:
            Retry-After:
              description: Seconds to wait.
              schema:
                type: string
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                unavailable:
                  value:
                    type: urn:hgrd:problem:unavailable
                    status: 503
                    title: The service cannot take work just now
                    code: unavailable
                    detail: The job store is full or cannot be reached. Try again shortly.
  /decode:
    post:
      operationId: decode
      tags:
        - Upload
      summary: Get a picture's pixels, unconverted, for a program that cannot read its format
      parameters:
        - name: url
          in: query
          description: "Where to fetch the file from, instead of uploading it: an http, https or data URL. For example:
            `https://example.com/photo.jpg`."
          schema:
            x-expects: an http, https or data URL
            writeOnly: true
            type: string
        - name: uploadId
          in: query
          description: A file that `POST /uploads` has kept, instead of sending it again.
          schema:
            type: string
            maxLength: 64
        - name: frame
          in: query
          description: The frame or page to give, counting from 0.
          schema:
            default: 0
            type: integer
            minimum: 0
            maximum: 9007199254740991
            x-group: Reading
        - name: start
          in: query
          description: "Instead of `frame`, the still that is showing after this many seconds. For example: `1.5`."
          schema:
            type: number
            minimum: 0
            x-unit: seconds
            x-expects: a time of 0 seconds or more, such as 2.5, 2s, 0:02 or 1m30s
            x-group: Animation
        - name: tolerant
          in: query
          description: Convert what is left of a truncated picture instead of refusing it.
          schema:
            default: false
            type: boolean
            x-group: Reading
      requestBody:
        required: true
        description: A file is told by its content, whatever type or field name it is sent under.
        content:
          multipart/form-data:
            schema:
              type: object
              description: Any query parameter may be a field of the form instead.
              properties:
                image:
                  type: string
                  format: binary
                  description: The picture.
          application/octet-stream:
            schema:
              type: string
              format: binary
          application/json:
            schema:
              $ref: "#/components/schemas/DecodeRequest"
            example:
              url: https://example.com/photo.heic
          application/x-www-form-urlencoded:
            schema:
              type: object
              description: Any query parameter may be a field of the form instead.
              properties:
                url:
                  type: string
                  examples:
                    - https://example.com/photo.heic
      responses:
        "200":
          description: An upright sRGB PNG of at most 4 megapixels.
          headers:
            Picture-Info:
              description: JSON with the original's `width` and `height`, which `frame` this is, its count of `frames`, `isAnimation`,
                an animation's `seconds`, and `warnings`.
              schema:
                type: string
          content:
            image/png:
              schema:
                type: string
                format: binary
        "400":
          description: "`invalid-option`: An option is not valid. `invalid-request`: The request could not be read.
            `missing-image`: No picture was sent. `empty-file`: The file is empty. `address-not-allowed`: That address
            may not be reached."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                invalid-option:
                  value:
                    type: urn:hgrd:problem:invalid-option
                    status: 400
                    title: An option is not valid
                    code: invalid-option
                    detail: '"qualty" is not an option. The nearest known name is quality.'
                invalid-request:
                  value:
                    type: urn:hgrd:problem:invalid-request
                    status: 400
                    title: The request could not be read
                    code: invalid-request
                    detail: Both a file and a url were sent. Send one or the other.
                missing-image:
                  value:
                    type: urn:hgrd:problem:missing-image
                    status: 400
                    title: No picture was sent
                    code: missing-image
                    detail: The request has no file, or an empty one.
                empty-file:
                  value:
                    type: urn:hgrd:problem:empty-file
                    status: 400
                    title: The file is empty
                    code: empty-file
                    detail: The file is empty.
                address-not-allowed:
                  value:
                    type: urn:hgrd:problem:address-not-allowed
                    status: 400
                    title: That address may not be reached
                    code: address-not-allowed
                    detail: '"localhost" is not a public address.'
        "401":
          description: "`unauthorized`: An API key is needed."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                unauthorized:
                  value:
                    type: urn:hgrd:problem:unauthorized
                    status: 401
                    title: An API key is needed
                    code: unauthorized
                    detail: 'Send an API key, in the header "Authorization: Bearer KEY".'
        "404":
          description: "`not-found`: Not found."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                not-found:
                  value:
                    type: urn:hgrd:problem:not-found
                    status: 404
                    title: Not found
                    code: not-found
                    detail: There is no such job. It may have expired or been erased.
        "408":
          description: "`upload-timeout`: The upload took too long."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                upload-timeout:
                  value:
                    type: urn:hgrd:problem:upload-timeout
                    status: 408
                    title: The upload took too long
                    code: upload-timeout
                    detail: The upload stalled for 30 s. Send it again.
        "413":
          description: "`file-too-large`: The file is too large."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                file-too-large:
                  value:
                    type: urn:hgrd:problem:file-too-large
                    status: 413
                    title: The file is too large
                    code: file-too-large
                    detail: The file is larger than the limit of 32 MiB. Send a smaller one.
        "415":
          description: "`not-a-picture`: The file is not a picture. `screen-file`: The file is already an Apple II screen.
            `unsupported-picture`: That kind of picture cannot be read. `video-unavailable`: Video needs ffmpeg, which
            is not installed."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                not-a-picture:
                  value:
                    type: urn:hgrd:problem:not-a-picture
                    status: 415
                    title: The file is not a picture
                    code: not-a-picture
                    detail: The file is a web page, not a picture.
                screen-file:
                  value:
                    type: urn:hgrd:problem:screen-file
                    status: 415
                    title: The file is already an Apple II screen
                    code: screen-file
                    detail: The file is already an Apple II screen. Send it to POST /render.
                unsupported-picture:
                  value:
                    type: urn:hgrd:problem:unsupported-picture
                    status: 415
                    title: That kind of picture cannot be read
                    code: unsupported-picture
                    detail: The file is a camera's raw file. Export the picture as PNG or JPEG, and send that.
                video-unavailable:
                  value:
                    type: urn:hgrd:problem:video-unavailable
                    status: 415
                    title: Video needs ffmpeg, which is not installed
                    code: video-unavailable
                    detail: The file is a video, and reading it needs ffmpeg. Install it, or send a GIF.
        "417":
          description: "`expectation-failed`: The Expect header cannot be met."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                expectation-failed:
                  value:
                    type: urn:hgrd:problem:expectation-failed
                    status: 417
                    title: The Expect header cannot be met
                    code: expectation-failed
                    detail: The Expect header may only be 100-continue. Leave it out.
        "422":
          description: "`download-failed`: The picture could not be fetched. `damaged-picture`: The picture is damaged.
            `too-many-pixels`: The picture has too many pixels. `too-complex`: The picture is too complex to draw.
            `conversion-timeout`: The conversion took too long. `conversion-crashed`: The conversion crashed."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                download-failed:
                  value:
                    type: urn:hgrd:problem:download-failed
                    status: 422
                    title: The picture could not be fetched
                    code: download-failed
                    detail: The url could not be fetched. The server answered 404.
                damaged-picture:
                  value:
                    type: urn:hgrd:problem:damaged-picture
                    status: 422
                    title: The picture is damaged
                    code: damaged-picture
                    detail: The JPEG is cut short. Send it again, or set tolerant=true.
                    remedies:
                      - label: Convert what is left
                        options:
                          tolerant: true
                too-many-pixels:
                  value:
                    type: urn:hgrd:problem:too-many-pixels
                    status: 422
                    title: The picture has too many pixels
                    code: too-many-pixels
                    detail: The picture has 400 megapixels, and the limit is 128.
                too-complex:
                  value:
                    type: urn:hgrd:problem:too-complex
                    status: 422
                    title: The picture is too complex to draw
                    code: too-complex
                    detail: The SVG has too many elements. Export it as PNG, and send that.
                conversion-timeout:
                  value:
                    type: urn:hgrd:problem:conversion-timeout
                    status: 422
                    title: The conversion took too long
                    code: conversion-timeout
                    detail: It was stopped after 60 s. Send a smaller picture, or choose a faster quality.
                    remedies:
                      - label: Convert it quickly
                        options:
                          quality: fast
                          beamWidth: null
                conversion-crashed:
                  value:
                    type: urn:hgrd:problem:conversion-crashed
                    status: 422
                    title: The conversion crashed
                    code: conversion-crashed
                    detail: The converter stopped while it read this picture.
        "429":
          description: "`rate-limited`: Too many submissions or downloads."
          headers:
            Retry-After:
              description: Seconds to wait.
              schema:
                type: string
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                rate-limited:
                  value:
                    type: urn:hgrd:problem:rate-limited
                    status: 429
                    title: Too many submissions or downloads
                    code: rate-limited
                    detail: The limit is 600 submissions a minute. Try again in 12 s, or send a batch.
        "431":
          description: "`headers-too-large`: The URL and headers are too large."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                headers-too-large:
                  value:
                    type: urn:hgrd:problem:headers-too-large
                    status: 431
                    title: The URL and headers are too large
                    code: headers-too-large
                    detail: The URL and headers may total 16 KiB. Send long values, such as a data URL, in the body.
        "500":
          description: "`internal-error`: Something went wrong in hgrd."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                internal-error:
                  value:
                    type: urn:hgrd:problem:internal-error
                    status: 500
                    title: Something went wrong in hgrd
                    code: internal-error
                    detail: This is a fault in hgrd, not in your request. The log has the cause.
        "503":
          description: "`unavailable`: The service cannot take work just now."
          headers:
            Retry-After:
              description: Seconds to wait.
              schema:
                type: string
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                unavailable:
                  value:
                    type: urn:hgrd:problem:unavailable
                    status: 503
                    title: The service cannot take work just now
                    code: unavailable
                    detail: The job store is full or cannot be reached. Try again shortly.
  /healthz:
    get:
      operationId: getHealth
      tags:
        - Service
      summary: The process is alive
      security: []
      responses:
        "200":
          description: The process is alive
          content:
            application/json:
              schema:
                type: object
                properties:
                  status:
                    const: ok
                required:
                  - status
        "400":
          description: "`invalid-request`: The request could not be read."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                invalid-request:
                  value:
                    type: urn:hgrd:problem:invalid-request
                    status: 400
                    title: The request could not be read
                    code: invalid-request
                    detail: Both a file and a url were sent. Send one or the other.
  /readyz:
    get:
      operationId: getReadiness
      tags:
        - Service
      summary: The process can take work
      security: []
      responses:
        "200":
          description: The process can take work
          content:
            application/json:
              schema:
                type: object
                properties:
                  status:
                    const: ok
                required:
                  - status
        "400":
          description: "`invalid-request`: The request could not be read."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                invalid-request:
                  value:
                    type: urn:hgrd:problem:invalid-request
                    status: 400
                    title: The request could not be read
                    code: invalid-request
                    detail: Both a file and a url were sent. Send one or the other.
        "503":
          description: "`unavailable`: The service cannot take work just now."
          headers:
            Retry-After:
              description: Seconds to wait.
              schema:
                type: string
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                unavailable:
                  value:
                    type: urn:hgrd:problem:unavailable
                    status: 503
                    title: The service cannot take work just now
                    code: unavailable
                    detail: The job store is full or cannot be reached. Try again shortly.
  /metrics:
    get:
      operationId: getMetrics
      tags:
        - Service
      summary: Prometheus metrics
      security: []
      responses:
        "200":
          description: Prometheus metrics
          content:
            text/plain:
              schema:
                type: string
        "400":
          description: "`invalid-request`: The request could not be read."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                invalid-request:
                  value:
                    type: urn:hgrd:problem:invalid-request
                    status: 400
                    title: The request could not be read
                    code: invalid-request
                    detail: Both a file and a url were sent. Send one or the other.
  /openapi.yaml:
    get:
      operationId: getSpecAsYaml
      tags:
        - Service
      summary: This document, as YAML
      security: []
      responses:
        "200":
          description: This document, as YAML
          content:
            application/yaml:
              schema:
                type: string
        "400":
          description: "`invalid-request`: The request could not be read."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                invalid-request:
                  value:
                    type: urn:hgrd:problem:invalid-request
                    status: 400
                    title: The request could not be read
                    code: invalid-request
                    detail: Both a file and a url were sent. Send one or the other.
  /openapi.json:
    get:
      operationId: getSpecAsJson
      tags:
        - Service
      summary: This document, as JSON
      security: []
      responses:
        "200":
          description: This document, as JSON
          content:
            application/json:
              schema:
                type: object
        "400":
          description: "`invalid-request`: The request could not be read."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              examples:
                invalid-request:
                  value:
                    type: urn:hgrd:problem:invalid-request
                    status: 400
                    title: The request could not be read
                    code: invalid-request
                    detail: Both a file and a url were sent. Send one or the other.
webhooks:
  job.succeeded:
    post:
      operationId: job.succeeded
      tags:
        - Job
      summary: "Sent to webhookUrl: job.succeeded"
      security: []
      parameters:
        - name: webhook-id
          in: header
          description: "The same on every try: use it to drop repeats. For example: `msg_3f2a9c1e5b7d4086a1c3e5f70912b4d6`."
          schema:
            type: string
        - name: webhook-timestamp
          in: header
          description: "Unix seconds at which this try was sent. For example: `1767268800`."
          schema:
            type: string
        - name: webhook-signature
          in: header
          description: "As Standard Webhooks defines it, once for each secret. For example: `v1,c2lnbmF0dXJl`."
          schema:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required:
                - type
                - timestamp
                - data
              properties:
                type:
                  const: job.succeeded
                timestamp:
                  type: string
                  format: date-time
                data:
                  $ref: "#/components/schemas/Job"
            example:
              type: job.succeeded
              timestamp: 2026-01-01T12:00:00.050Z
              data:
                id: 3f2a9c1e5b7d4086a1c3e5f70912b4d6
                url: https://hgrd.example.com/jobs/3f2a9c1e5b7d4086a1c3e5f70912b4d6
                eventsUrl: https://hgrd.example.com/jobs/3f2a9c1e5b7d4086a1c3e5f70912b4d6/events
                status: succeeded
                progress: 1
                name: photo.jpg
                createdAt: 2026-01-01T12:00:00.000Z
                expiresAt: 2026-01-02T12:00:00.050Z
                metadata:
                  order: 17
                options:
                  mode: hgr
                  display: ntsc
                  algorithm: viterbi
                  style: auto
                  tone: auto
                  detail: 1
                  quality: balanced
                  strength: 1
                  beamWidth: 32
                  fit: contain
                  position: center
                  rotate: 0
                  flip: none
                  resample: smooth
                  aspect: square
                  exposure: 0
                  brightness: 1
                  contrast: 1
                  gamma: 1
                  saturation: 1
                  hue: 0
                  sharpen: 0
                  blur: 0
                  normalize: false
                  grayscale: false
                  sepia: false
                  invert: false
                  pixelSort: none
                  tolerant: false
                  background: auto
                  scale: 1
                  scanlines: false
                  page: 1
                  layout: interleaved
                  syntax: ca65
                  rowTable: false
                  short: false
                  typeSuffix: false
                finishedAt: 2026-01-01T12:00:00.050Z
                result:
                  files:
                    bin: https://hgrd.example.com/jobs/3f2a9c1e5b7d4086a1c3e5f70912b4d6/files/bin
                    png: https://hgrd.example.com/jobs/3f2a9c1e5b7d4086a1c3e5f70912b4d6/files/png
                  warnings: []
                  timings:
                    decodeMs: 5.1
                    ditherMs: 21.4
                    previewMs: 7.9
      responses:
        "410":
          description: hgrd stops trying.
        2XX:
          description: Delivered.
        default:
          description: hgrd tries again later, and no sooner than `Retry-After`.
  job.failed:
    post:
      operationId: job.failed
      tags:
        - Job
      summary: "Sent to webhookUrl: job.failed"
      security: []
      parameters:
        - name: webhook-id
          in: header
          description: "The same on every try: use it to drop repeats. For example: `msg_3f2a9c1e5b7d4086a1c3e5f70912b4d6`."
          schema:
            type: string
        - name: webhook-timestamp
          in: header
          description: "Unix seconds at which this try was sent. For example: `1767268800`."
          schema:
            type: string
        - name: webhook-signature
          in: header
          description: "As Standard Webhooks defines it, once for each secret. For example: `v1,c2lnbmF0dXJl`."
          schema:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required:
                - type
                - timestamp
                - data
              properties:
                type:
                  const: job.failed
                timestamp:
                  type: string
                  format: date-time
                data:
                  $ref: "#/components/schemas/Job"
            example:
              type: job.failed
              timestamp: 2026-01-01T12:00:00.050Z
              data:
                id: 3f2a9c1e5b7d4086a1c3e5f70912b4d6
                url: https://hgrd.example.com/jobs/3f2a9c1e5b7d4086a1c3e5f70912b4d6
                eventsUrl: https://hgrd.example.com/jobs/3f2a9c1e5b7d4086a1c3e5f70912b4d6/events
                status: failed
                progress: 0
                name: photo.jpg
                createdAt: 2026-01-01T12:00:00.000Z
                expiresAt: 2026-01-02T12:00:00.050Z
                metadata:
                  order: 17
                options:
                  mode: hgr
                  display: ntsc
                  algorithm: viterbi
                  style: auto
                  tone: auto
                  detail: 1
                  quality: balanced
                  strength: 1
                  beamWidth: 32
                  fit: contain
                  position: center
                  rotate: 0
                  flip: none
                  resample: smooth
                  aspect: square
                  exposure: 0
                  brightness: 1
                  contrast: 1
                  gamma: 1
                  saturation: 1
                  hue: 0
                  sharpen: 0
                  blur: 0
                  normalize: false
                  grayscale: false
                  sepia: false
                  invert: false
                  pixelSort: none
                  tolerant: false
                  background: auto
                  scale: 1
                  scanlines: false
                  page: 1
                  layout: interleaved
                  syntax: ca65
                  rowTable: false
                  short: false
                  typeSuffix: false
                finishedAt: 2026-01-01T12:00:00.050Z
                error:
                  type: urn:hgrd:problem:damaged-picture
                  status: 422
                  title: The picture is damaged
                  code: damaged-picture
                  detail: The JPEG is cut short. Send it again, or set tolerant=true.
                  remedies:
                    - label: Convert what is left
                      options:
                        tolerant: true
      responses:
        "410":
          description: hgrd stops trying.
        2XX:
          description: Delivered.
        default:
          description: hgrd tries again later, and no sooner than `Retry-After`.
  job.cancelled:
    post:
      operationId: job.cancelled
      tags:
        - Job
      summary: "Sent to webhookUrl: job.cancelled"
      security: []
      parameters:
        - name: webhook-id
          in: header
          description: "The same on every try: use it to drop repeats. For example: `msg_3f2a9c1e5b7d4086a1c3e5f70912b4d6`."
          schema:
            type: string
        - name: webhook-timestamp
          in: header
          description: "Unix seconds at which this try was sent. For example: `1767268800`."
          schema:
            type: string
        - name: webhook-signature
          in: header
          description: "As Standard Webhooks defines it, once for each secret. For example: `v1,c2lnbmF0dXJl`."
          schema:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required:
                - type
                - timestamp
                - data
              properties:
                type:
                  const: job.cancelled
                timestamp:
                  type: string
                  format: date-time
                data:
                  $ref: "#/components/schemas/Job"
            example:
              type: job.cancelled
              timestamp: 2026-01-01T12:00:00.050Z
              data:
                id: 3f2a9c1e5b7d4086a1c3e5f70912b4d6
                url: https://hgrd.example.com/jobs/3f2a9c1e5b7d4086a1c3e5f70912b4d6
                eventsUrl: https://hgrd.example.com/jobs/3f2a9c1e5b7d4086a1c3e5f70912b4d6/events
                status: cancelled
                progress: 0
                name: photo.jpg
                createdAt: 2026-01-01T12:00:00.000Z
                expiresAt: 2026-01-02T12:00:00.050Z
                metadata:
                  order: 17
                options:
                  mode: hgr
                  display: ntsc
                  algorithm: viterbi
                  style: auto
                  tone: auto
                  detail: 1
                  quality: balanced
                  strength: 1
                  beamWidth: 32
                  fit: contain
                  position: center
                  rotate: 0
                  flip: none
                  resample: smooth
                  aspect: square
                  exposure: 0
                  brightness: 1
                  contrast: 1
                  gamma: 1
                  saturation: 1
                  hue: 0
                  sharpen: 0
                  blur: 0
                  normalize: false
                  grayscale: false
                  sepia: false
                  invert: false
                  pixelSort: none
                  tolerant: false
                  background: auto
                  scale: 1
                  scanlines: false
                  page: 1
                  layout: interleaved
                  syntax: ca65
                  rowTable: false
                  short: false
                  typeSuffix: false
                finishedAt: 2026-01-01T12:00:00.050Z
      responses:
        "410":
          description: hgrd stops trying.
        2XX:
          description: Delivered.
        default:
          description: hgrd tries again later, and no sooner than `Retry-After`.
  batch.succeeded:
    post:
      operationId: batch.succeeded
      tags:
        - Batch
      summary: "Sent to webhookUrl: batch.succeeded"
      description: "`data.jobs` holds only the first ten jobs. `data.url` has them all."
      security: []
      parameters:
        - name: webhook-id
          in: header
          description: "The same on every try: use it to drop repeats. For example: `msg_3f2a9c1e5b7d4086a1c3e5f70912b4d6`."
          schema:
            type: string
        - name: webhook-timestamp
          in: header
          description: "Unix seconds at which this try was sent. For example: `1767268800`."
          schema:
            type: string
        - name: webhook-signature
          in: header
          description: "As Standard Webhooks defines it, once for each secret. For example: `v1,c2lnbmF0dXJl`."
          schema:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required:
                - type
                - timestamp
                - data
              properties:
                type:
                  const: batch.succeeded
                timestamp:
                  type: string
                  format: date-time
                data:
                  $ref: "#/components/schemas/Batch"
            example:
              type: batch.succeeded
              timestamp: 2026-01-01T12:00:00.050Z
              data:
                id: 8c4e1a7f20d94b35b6f0a2c8e4d61793
                url: https://hgrd.example.com/batches/8c4e1a7f20d94b35b6f0a2c8e4d61793
                eventsUrl: https://hgrd.example.com/batches/8c4e1a7f20d94b35b6f0a2c8e4d61793/events
                status: succeeded
                progress: 1
                name: art.zip
                createdAt: 2026-01-01T12:00:00.000Z
                finishedAt: 2026-01-01T12:00:00.050Z
                expiresAt: 2026-01-02T12:00:00.050Z
                counts:
                  queued: 0
                  running: 0
                  succeeded: 1
                  failed: 0
                  cancelled: 0
                jobs:
                  - id: 3f2a9c1e5b7d4086a1c3e5f70912b4d6
                    url: https://hgrd.example.com/jobs/3f2a9c1e5b7d4086a1c3e5f70912b4d6
                    eventsUrl: https://hgrd.example.com/jobs/3f2a9c1e5b7d4086a1c3e5f70912b4d6/events
                    status: succeeded
                    progress: 1
                    name: photo.jpg
                    createdAt: 2026-01-01T12:00:00.000Z
                    expiresAt: 2026-01-02T12:00:00.050Z
                    metadata:
                      order: 17
                    options:
                      mode: hgr
                      display: ntsc
                      algorithm: viterbi
                      style: auto
                      tone: auto
                      detail: 1
                      quality: balanced
                      strength: 1
                      beamWidth: 32
                      fit: contain
                      position: center
                      rotate: 0
                      flip: none
                      resample: smooth
                      aspect: square
                      exposure: 0
                      brightness: 1
                      contrast: 1
                      gamma: 1
                      saturation: 1
                      hue: 0
                      sharpen: 0
                      blur: 0
                      normalize: false
                      grayscale: false
                      sepia: false
                      invert: false
                      pixelSort: none
                      tolerant: false
                      background: auto
                      scale: 1
                      scanlines: false
                      page: 1
                      layout: interleaved
                      syntax: ca65
                      rowTable: false
                      short: false
                      typeSuffix: false
                    finishedAt: 2026-01-01T12:00:00.050Z
                    result:
                      files:
                        bin: https://hgrd.example.com/jobs/3f2a9c1e5b7d4086a1c3e5f70912b4d6/files/bin
                        png: https://hgrd.example.com/jobs/3f2a9c1e5b7d4086a1c3e5f70912b4d6/files/png
                      warnings: []
                      timings:
                        decodeMs: 5.1
                        ditherMs: 21.4
                        previewMs: 7.9
                files:
                  zip: https://hgrd.example.com/batches/8c4e1a7f20d94b35b6f0a2c8e4d61793/files/zip
      responses:
        "410":
          description: hgrd stops trying.
        2XX:
          description: Delivered.
        default:
          description: hgrd tries again later, and no sooner than `Retry-After`.
  batch.failed:
    post:
      operationId: batch.failed
      tags:
        - Batch
      summary: "Sent to webhookUrl: batch.failed"
      description: "`data.jobs` holds only the first ten jobs. `data.url` has them all."
      security: []
      parameters:
        - name: webhook-id
          in: header
          description: "The same on every try: use it to drop repeats. For example: `msg_3f2a9c1e5b7d4086a1c3e5f70912b4d6`."
          schema:
            type: string
        - name: webhook-timestamp
          in: header
          description: "Unix seconds at which this try was sent. For example: `1767268800`."
          schema:
            type: string
        - name: webhook-signature
          in: header
          description: "As Standard Webhooks defines it, once for each secret. For example: `v1,c2lnbmF0dXJl`."
          schema:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required:
                - type
                - timestamp
                - data
              properties:
                type:
                  const: batch.failed
                timestamp:
                  type: string
                  format: date-time
                data:
                  $ref: "#/components/schemas/Batch"
            example:
              type: batch.failed
              timestamp: 2026-01-01T12:00:00.050Z
              data:
                id: 8c4e1a7f20d94b35b6f0a2c8e4d61793
                url: https://hgrd.example.com/batches/8c4e1a7f20d94b35b6f0a2c8e4d61793
                eventsUrl: https://hgrd.example.com/batches/8c4e1a7f20d94b35b6f0a2c8e4d61793/events
                status: failed
                progress: 0
                name: art.zip
                createdAt: 2026-01-01T12:00:00.000Z
                finishedAt: 2026-01-01T12:00:00.050Z
                expiresAt: 2026-01-02T12:00:00.050Z
                counts:
                  queued: 0
                  running: 0
                  succeeded: 0
                  failed: 1
                  cancelled: 0
                jobs:
                  - id: 3f2a9c1e5b7d4086a1c3e5f70912b4d6
                    url: https://hgrd.example.com/jobs/3f2a9c1e5b7d4086a1c3e5f70912b4d6
                    eventsUrl: https://hgrd.example.com/jobs/3f2a9c1e5b7d4086a1c3e5f70912b4d6/events
                    status: failed
                    progress: 0
                    name: photo.jpg
                    createdAt: 2026-01-01T12:00:00.000Z
                    expiresAt: 2026-01-02T12:00:00.050Z
                    metadata:
                      order: 17
                    options:
                      mode: hgr
                      display: ntsc
                      algorithm: viterbi
                      style: auto
                      tone: auto
                      detail: 1
                      quality: balanced
                      strength: 1
                      beamWidth: 32
                      fit: contain
                      position: center
                      rotate: 0
                      flip: none
                      resample: smooth
                      aspect: square
                      exposure: 0
                      brightness: 1
                      contrast: 1
                      gamma: 1
                      saturation: 1
                      hue: 0
                      sharpen: 0
                      blur: 0
                      normalize: false
                      grayscale: false
                      sepia: false
                      invert: false
                      pixelSort: none
                      tolerant: false
                      background: auto
                      scale: 1
                      scanlines: false
                      page: 1
                      layout: interleaved
                      syntax: ca65
                      rowTable: false
                      short: false
                      typeSuffix: false
                    finishedAt: 2026-01-01T12:00:00.050Z
                    error:
                      type: urn:hgrd:problem:damaged-picture
                      status: 422
                      title: The picture is damaged
                      code: damaged-picture
                      detail: The JPEG is cut short. Send it again, or set tolerant=true.
                      remedies:
                        - label: Convert what is left
                          options:
                            tolerant: true
                files:
                  zip: https://hgrd.example.com/batches/8c4e1a7f20d94b35b6f0a2c8e4d61793/files/zip
      responses:
        "410":
          description: hgrd stops trying.
        2XX:
          description: Delivered.
        default:
          description: hgrd tries again later, and no sooner than `Retry-After`.
  batch.cancelled:
    post:
      operationId: batch.cancelled
      tags:
        - Batch
      summary: "Sent to webhookUrl: batch.cancelled"
      description: "`data.jobs` holds only the first ten jobs. `data.url` has them all."
      security: []
      parameters:
        - name: webhook-id
          in: header
          description: "The same on every try: use it to drop repeats. For example: `msg_3f2a9c1e5b7d4086a1c3e5f70912b4d6`."
          schema:
            type: string
        - name: webhook-timestamp
          in: header
          description: "Unix seconds at which this try was sent. For example: `1767268800`."
          schema:
            type: string
        - name: webhook-signature
          in: header
          description: "As Standard Webhooks defines it, once for each secret. For example: `v1,c2lnbmF0dXJl`."
          schema:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required:
                - type
                - timestamp
                - data
              properties:
                type:
                  const: batch.cancelled
                timestamp:
                  type: string
                  format: date-time
                data:
                  $ref: "#/components/schemas/Batch"
            example:
              type: batch.cancelled
              timestamp: 2026-01-01T12:00:00.050Z
              data:
                id: 8c4e1a7f20d94b35b6f0a2c8e4d61793
                url: https://hgrd.example.com/batches/8c4e1a7f20d94b35b6f0a2c8e4d61793
                eventsUrl: https://hgrd.example.com/batches/8c4e1a7f20d94b35b6f0a2c8e4d61793/events
                status: cancelled
                progress: 0
                name: art.zip
                createdAt: 2026-01-01T12:00:00.000Z
                finishedAt: 2026-01-01T12:00:00.050Z
                expiresAt: 2026-01-02T12:00:00.050Z
                counts:
                  queued: 0
                  running: 0
                  succeeded: 0
                  failed: 0
                  cancelled: 1
                jobs:
                  - id: 3f2a9c1e5b7d4086a1c3e5f70912b4d6
                    url: https://hgrd.example.com/jobs/3f2a9c1e5b7d4086a1c3e5f70912b4d6
                    eventsUrl: https://hgrd.example.com/jobs/3f2a9c1e5b7d4086a1c3e5f70912b4d6/events
                    status: cancelled
                    progress: 0
                    name: photo.jpg
                    createdAt: 2026-01-01T12:00:00.000Z
                    expiresAt: 2026-01-02T12:00:00.050Z
                    metadata:
                      order: 17
                    options:
                      mode: hgr
                      display: ntsc
                      algorithm: viterbi
                      style: auto
                      tone: auto
                      detail: 1
                      quality: balanced
                      strength: 1
                      beamWidth: 32
                      fit: contain
                      position: center
                      rotate: 0
                      flip: none
                      resample: smooth
                      aspect: square
                      exposure: 0
                      brightness: 1
                      contrast: 1
                      gamma: 1
                      saturation: 1
                      hue: 0
                      sharpen: 0
                      blur: 0
                      normalize: false
                      grayscale: false
                      sepia: false
                      invert: false
                      pixelSort: none
                      tolerant: false
                      background: auto
                      scale: 1
                      scanlines: false
                      page: 1
                      layout: interleaved
                      syntax: ca65
                      rowTable: false
                      short: false
                      typeSuffix: false
                    finishedAt: 2026-01-01T12:00:00.050Z
                files:
                  zip: https://hgrd.example.com/batches/8c4e1a7f20d94b35b6f0a2c8e4d61793/files/zip
      responses:
        "410":
          description: hgrd stops trying.
        2XX:
          description: Delivered.
        default:
          description: hgrd tries again later, and no sooner than `Retry-After`.
components:
  securitySchemes:
    apiKey:
      type: http
      scheme: bearer
      description: Needed when `API_KEYS` is set.
  schemas:
    ConvertOptions:
      type: object
      properties:
        mode:
          x-default: hgr
          description: The kind of screen to make, or a sprite.
          x-summaries:
            hgr: "Hi-res: 280×192 in six colours"
            hgr-mixed: The top 160 rows of hi-res, above four lines of text
            dhgr: "Double hi-res: 560×192 dots in 16 colours"
            lores: "Lo-res: 40×48 blocks in 16 colours"
            dlores: "Double lo-res: 80×48 blocks in 16 colours"
            shr: "Super Hi-Res for the IIGS: 320×200, with 16 palettes of 16 colours"
            shr3200: Super Hi-Res with a palette for every row, for a 3,200-colour viewer
            sprite: A small hi-res picture and its mask
          type: string
          enum:
            - hgr
            - hgr-mixed
            - dhgr
            - lores
            - dlores
            - shr
            - shr3200
            - sprite
          x-group: Screen
        display:
          x-default: ntsc
          description: The monitor that the search aims at and the preview shows. Only when mode is hgr, hgr-mixed, dhgr, lores,
            dlores or sprite.
          x-summaries:
            ntsc: A composite colour monitor, as OpenEmulator draws it
            applewin: AppleWin's Color TV
            mame: MAME's colour monitor
            rgb: "An RGB card: crisp pixels in flat colours"
            mono: A monochrome monitor with white phosphor
            green: A monochrome monitor with green phosphor
            amber: A monochrome monitor with amber phosphor
          type: string
          enum:
            - ntsc
            - applewin
            - mame
            - rgb
            - mono
            - green
            - amber
          x-group: Screen
          x-applies-when:
            mode:
              - hgr
              - hgr-mixed
              - dhgr
              - lores
              - dlores
              - sprite
        palette:
          x-default: applewin
          anyOf:
            - type: string
              enum:
                - applewin
                - ciderpress
                - virtual-ii
                - tohgr
                - munafo
            - anyOf:
                - type: string
                  maxLength: 1000
                - maxItems: 16
                  type: array
                  items:
                    type: string
                    maxLength: 1000
          description: "The colours of the RGB display, or those that pixel art is drawn in: a name, or a list of your own. Hi-res
            takes six, for black, green, violet, white, orange and blue. The other modes take sixteen, in the order of
            their lo-res numbers. Only when display is rgb, or algorithm is pixel-art."
          x-expects: one of applewin, ciderpress, virtual-ii, tohgr, munafo, or a list of six or sixteen colours such as
            000000,38cb00,c734ff,ffffff,f25e00,0da1ff
          x-group: Screen
          x-applies-when:
            display:
              - rgb
            algorithm:
              - pixel-art
        algorithm:
          x-default: viterbi
          description: The dithering method. Only when mode is hgr, hgr-mixed, dhgr, lores, dlores or sprite.
          x-summaries:
            viterbi: Searches each whole row for the bytes that look best, in a style for photos or for graphics.
            structure-aware: Viterbi's faithful style, with calmer smooth areas and harder edges.
            greedy: Picks the best value for each byte from left to right, and diffuses the error.
            hybrid: Greedy, then each byte of the row is chosen again now that its right neighbours are known.
            viterbi-byte: A greedy row as a guide, then a beam search over whole bytes that leaves it only for a real gain.
            nearest-neighbor: "The closest pattern that the display can show, with no diffusion: a bold, striped poster look."
            two-pass: Nearest-neighbor, then a diffusing pass that takes its bytes as the neighbours still to come.
            buckels: Dithers each row in both palettes, gives each byte the one that erred less, and dithers it again.
            ordered: "A Bayer matrix: an even, printed look that packs well."
            threshold: "Lights every pixel that is at least as bright as the threshold: for line art and stencils."
            pixel-art: Turns art drawn in the mode's own colours, or an emulator's screenshot, into exactly the bytes that it shows.
          type: string
          enum:
            - viterbi
            - structure-aware
            - greedy
            - hybrid
            - viterbi-byte
            - nearest-neighbor
            - two-pass
            - buckels
            - ordered
            - threshold
            - pixel-art
          x-group: Dithering
          x-applies-when:
            mode:
              - hgr
              - hgr-mixed
              - dhgr
              - lores
              - dlores
              - sprite
        style:
          x-default: auto
          type: string
          enum:
            - auto
            - photo
            - graphic
            - faithful
          description: The look to aim for. For `auto`, a finished job reports the one that was chosen. Only when algorithm is
            viterbi.
          x-summaries:
            auto: Chooses photo or graphic by looking at the picture
            photo: Crisp and calm, and made to hold up on other monitors too
            graphic: Solid outlines, legible letters and even fills, for logos, cartoons and screenshots
            faithful: The closest colours from across the room, on the named display alone
          x-group: Dithering
          x-applies-when:
            algorithm:
              - viterbi
        tone:
          x-default: auto
          type: string
          enum:
            - auto
            - none
          description: "`auto` opens up a dark picture until it reads, and leaves a well-lit one alone. Only the `photo` style is
            toned. Only when algorithm is viterbi."
          x-group: Dithering
          x-applies-when:
            algorithm:
              - viterbi
        detail:
          x-default: 1
          type: number
          minimum: 0
          maximum: 3
          description: "How far small features are lifted out of the grain: 0 not at all. `faithful` starts from 0. Only when
            algorithm is viterbi."
          x-group: Dithering
          x-applies-when:
            algorithm:
              - viterbi
        quality:
          type: string
          enum:
            - fast
            - balanced
            - best
          description: Trades time for a closer picture. Only when algorithm is viterbi or structure-aware.
          x-group: Dithering
          x-applies-when:
            algorithm:
              - viterbi
              - structure-aware
        strength:
          type: number
          minimum: 0
          maximum: 1
          description: How much of the error is diffused. Lower is calmer but less exact. Only when algorithm is viterbi,
            structure-aware, greedy, hybrid, viterbi-byte, two-pass or buckels, or mode is shr or shr3200.
          x-group: Dithering
          x-applies-when:
            algorithm:
              - viterbi
              - structure-aware
              - greedy
              - hybrid
              - viterbi-byte
              - two-pass
              - buckels
            mode:
              - shr
              - shr3200
        beamWidth:
          type: integer
          minimum: 1
          maximum: 256
          description: How many paths the search keeps, rounded up to a number that works. The job reports the number used. Only
            when algorithm is viterbi, structure-aware or viterbi-byte.
          x-group: Dithering
          x-applies-when:
            algorithm:
              - viterbi
              - structure-aware
              - viterbi-byte
        kernel:
          anyOf:
            - type: string
              enum:
                - floyd-steinberg
                - atkinson
                - burkes
                - jarvis
                - stucki
                - sierra
                - sierra-2
                - sierra-lite
                - buckels
                - row
                - column
                - 2d
                - none
            - minItems: 1
              maxItems: 32
              type: array
              items:
                type: object
                properties:
                  dx:
                    type: integer
                    minimum: -8
                    maximum: 8
                  dy:
                    type: integer
                    minimum: 0
                    maximum: 4
                  weight:
                    type: number
                    exclusiveMinimum: 0
                    maximum: 1000000
                required:
                  - dx
                  - dy
                  - weight
                additionalProperties: false
          description: "Where the error goes: a named kernel, or a JSON list of `{dx, dy, weight}`. Weights that sum to more than
            1 are scaled to 1. Only when algorithm is greedy, hybrid, viterbi-byte, two-pass or buckels."
          x-expects: one of floyd-steinberg, atkinson, burkes, jarvis, stucki, sierra, sierra-2, sierra-lite, buckels, row,
            column, 2d, none, or a list of up to 32 {dx, dy, weight} with dx -8 to 8, dy 0 to 4 and weight above 0, each
            pointing right or down
          x-group: Dithering
          x-applies-when:
            algorithm:
              - greedy
              - hybrid
              - viterbi-byte
              - two-pass
              - buckels
        matrixSize:
          type: integer
          minimum: 2
          maximum: 16
          description: The side of the Bayer matrix. Only when algorithm is ordered.
          x-group: Dithering
          x-applies-when:
            algorithm:
              - ordered
        threshold:
          type: number
          minimum: 0
          maximum: 255
          description: The brightness from which a pixel is lit. Only when algorithm is threshold.
          x-group: Dithering
          x-applies-when:
            algorithm:
              - threshold
        width:
          type: integer
          minimum: 1
          maximum: 280
          description: The width of the sprite or of each cell, in HGR pixels. Required, unless a sheet's cells are their final
            size. Only when mode is sprite.
          x-group: Sprite
          x-applies-when:
            mode:
              - sprite
        height:
          type: integer
          minimum: 1
          maximum: 192
          description: The height of the sprite or of each cell, in rows. Required as `width` is. Only when mode is sprite.
          x-group: Sprite
          x-applies-when:
            mode:
              - sprite
        column:
          x-default: even
          type: string
          enum:
            - even
            - odd
            - both
          description: Whether the sprite is drawn at even or odd byte columns. `both` makes a set for each. Only when mode is
            sprite.
          x-group: Sprite
          x-applies-when:
            mode:
              - sprite
        preshift:
          x-default: false
          type: boolean
          description: Make all seven shifts within a byte. Only when mode is sprite.
          x-group: Sprite
          x-applies-when:
            mode:
              - sprite
        mask:
          x-default: true
          type: boolean
          description: Follow each picture with its mask. Tiles and fonts need none. Only when mode is sprite.
          x-group: Sprite
          x-applies-when:
            mode:
              - sprite
        sheet:
          type: string
          description: Cut the picture into `COLUMNSxROWS` cells, or take the `frames` of an animation as the cells. Only when
            mode is sprite.
          examples:
            - 4x2
          x-group: Sprite
          x-applies-when:
            mode:
              - sprite
        cell:
          type: string
          pattern: ^([1-9]\d{0,3})x([1-9]\d{0,3})$
          description: "Cut the picture into cells of `WIDTHxHEIGHT` of its own pixels: as many as fit, or as `sheet` says. Only
            when mode is sprite."
          examples:
            - 16x16
          x-group: Sprite
          x-applies-when:
            mode:
              - sprite
        margin:
          x-default: 0
          type: integer
          minimum: 0
          maximum: 4096
          description: Pixels to skip above a sheet's grid and to its left. Only when mode is sprite.
          x-group: Sprite
          x-applies-when:
            mode:
              - sprite
        spacing:
          x-default: 0
          type: integer
          minimum: 0
          maximum: 4096
          description: Pixels to skip between a sheet's cells. Only when mode is sprite.
          x-group: Sprite
          x-applies-when:
            mode:
              - sprite
        fit:
          x-default: contain
          description: "`contain` adds black bars, `cover` crops, `fill` stretches, and `none` maps each pixel to one screen pixel."
          type: string
          enum:
            - contain
            - cover
            - fill
            - none
          x-group: Framing
        position:
          x-default: center
          description: Where the picture sits, or which part a crop keeps. `attention` looks for the subject.
          type: string
          enum:
            - center
            - top
            - right
            - bottom
            - left
            - top-left
            - top-right
            - bottom-left
            - bottom-right
            - attention
          x-group: Framing
        crop:
          description: The part to use, as `left,top,width,height` in pixels of the upright picture.
          examples:
            - 10,20,280,192
          type: string
          pattern: ^\d{1,9},\d{1,9},[1-9]\d{0,8},[1-9]\d{0,8}$
          x-group: Framing
        rotate:
          x-default: 0
          description: Degrees clockwise, after `crop`. -90 is taken as 270.
          x-period: 360
          type: number
          enum:
            - 0
            - 90
            - 180
            - 270
          x-group: Framing
        flip:
          x-default: none
          description: Mirror it, after `rotate`.
          type: string
          enum:
            - none
            - horizontal
            - vertical
            - both
          x-group: Framing
        resample:
          x-default: smooth
          description: "`nearest` keeps hard pixel edges."
          type: string
          enum:
            - smooth
            - nearest
          x-group: Framing
        aspect:
          x-default: square
          description: "The shape of the screen: square pixels as emulators show, or a 4:3 monitor."
          type: string
          enum:
            - square
            - 4:3
          x-group: Framing
        pixelAspect:
          description: "The shape of the picture's pixels, in HGR pixels: `2:1` for art at 140×192, and `1:2` for 560×192."
          examples:
            - 2:1
          type: string
          pattern: ^[1-9]\d?:[1-9]\d?$
          x-group: Framing
        exposure:
          x-default: 0
          description: Stops of light to add.
          type: number
          minimum: -5
          maximum: 5
          x-group: Adjusting
        brightness:
          x-default: 1
          description: "Multiplies every sRGB value: 0 is black."
          type: number
          minimum: 0
          maximum: 4
          x-group: Adjusting
        contrast:
          x-default: 1
          description: Multiplies the distance from mid-grey.
          type: number
          minimum: 0
          maximum: 4
          x-group: Adjusting
        gamma:
          x-default: 1
          description: Above 1 lightens the mid-tones; below 1 darkens them.
          type: number
          minimum: 0.1
          maximum: 5
          x-group: Adjusting
        saturation:
          x-default: 1
          description: "Multiplies colourfulness: 0 is grey."
          type: number
          minimum: 0
          maximum: 4
          x-group: Adjusting
        hue:
          x-default: 0
          description: Degrees to turn every hue.
          type: number
          minimum: -360
          maximum: 360
          x-group: Adjusting
        sharpen:
          x-default: 0
          description: "How strongly to sharpen edges: 1 doubles the finest detail."
          type: number
          minimum: 0
          maximum: 10
          x-group: Adjusting
        blur:
          x-default: 0
          description: The radius (sigma) of a blur, in screen pixels.
          type: number
          minimum: 0
          maximum: 20
          x-group: Adjusting
        normalize:
          x-default: false
          description: Stretch the tones to run from black to white.
          type: boolean
          x-group: Adjusting
        grayscale:
          x-default: false
          description: Remove all colour.
          type: boolean
          x-group: Adjusting
        sepia:
          x-default: false
          description: Tint it like an old photograph.
          type: boolean
          x-group: Adjusting
        invert:
          x-default: false
          description: Make a negative.
          type: boolean
          x-group: Adjusting
        caption:
          description: Text to set on the finished screen, white on black. It wraps, and a line break starts a new line. Only when
            mode is hgr, hgr-mixed, dhgr, lores, dlores, shr or shr3200.
          examples:
            - Hello, world
          type: string
          maxLength: 500
          x-group: Effects
          x-applies-when:
            mode:
              - hgr
              - hgr-mixed
              - dhgr
              - lores
              - dlores
              - shr
              - shr3200
        captionPosition:
          x-default: bottom
          description: Where the caption goes. `split` puts its first line at the top and the rest at the bottom. Only when mode
            is hgr, hgr-mixed, dhgr, lores, dlores, shr or shr3200.
          type: string
          enum:
            - top
            - center
            - bottom
            - split
          x-group: Effects
          x-applies-when:
            mode:
              - hgr
              - hgr-mixed
              - dhgr
              - lores
              - dlores
              - shr
              - shr3200
        pixelSort:
          x-default: none
          description: Sort runs of pixels in this direction, which smears the picture into streaks.
          type: string
          enum:
            - none
            - horizontal
            - vertical
            - diagonal
          x-group: Effects
        pixelSortBy:
          x-default: lightness
          description: What puts the pixels of a run in order. Only when pixelSort is horizontal, vertical or diagonal.
          type: string
          enum:
            - lightness
            - hue
            - saturation
          x-group: Effects
          x-applies-when:
            pixelSort:
              - horizontal
              - vertical
              - diagonal
        pixelSortRuns:
          x-default: edges
          description: Whether runs end at the picture's edges, which keeps its outlines, or at random lengths. Only when
            pixelSort is horizontal, vertical or diagonal.
          type: string
          enum:
            - edges
            - random
          x-group: Effects
          x-applies-when:
            pixelSort:
              - horizontal
              - vertical
              - diagonal
        pixelSortSeed:
          x-default: 0
          description: Chooses the random lengths. Only when pixelSortRuns is random.
          type: integer
          minimum: 0
          maximum: 4294967295
          x-group: Effects
          x-applies-when:
            pixelSortRuns:
              - random
        overlayFit:
          x-default: contain
          type: string
          enum:
            - contain
            - cover
            - fill
            - none
          description: As `fit`, for the overlay.
          x-group: Overlay
        overlayPosition:
          x-default: center
          type: string
          enum:
            - center
            - top
            - right
            - bottom
            - left
            - top-left
            - top-right
            - bottom-left
            - bottom-right
          description: Where the overlay sits.
          x-group: Overlay
        overlaySize:
          x-default: 100
          type: integer
          minimum: 1
          maximum: 100
          description: The box that the overlay is fitted to, as a percentage of the screen's width and height.
          x-group: Overlay
        frame:
          x-default: 0
          description: Which frame of an animation or page of a document, counting from 0. Unless it is given, a blank opening is
            skipped.
          type: integer
          minimum: 0
          maximum: 9007199254740991
          x-group: Reading
        tolerant:
          x-default: false
          description: Convert what is left of a truncated picture instead of refusing it.
          type: boolean
          x-group: Reading
        background:
          x-default: auto
          description: The colour behind transparent parts. `auto` is black, or white if black would hide part of the picture.
          examples:
            - "#ffffff"
          type: string
          x-group: Reading
        transparent:
          description: "A colour key: pixels of exactly this colour are transparent."
          examples:
            - "#ff00ff"
          type: string
          x-group: Reading
        frames:
          x-default: first
          type: string
          enum:
            - first
            - all
          description: "`all` converts an animation or a video as one steady animation, of up to 600 frames. In a batch it makes a
            job of each frame."
          x-group: Animation
        fps:
          anyOf:
            - type: number
            - type: string
              pattern: ^\d+(\.\d+)?(\/\d+)?$
          description: "Resample to this many frames a second: a number or a ratio. Only when frames is all."
          examples:
            - 30000/1001
          x-expects: a number or a ratio such as 30000/1001, above 0 and at most 120
          x-group: Animation
          x-applies-when:
            frames:
              - all
        start:
          type: number
          minimum: 0
          description: Seconds to skip, or a time such as `0:02` or `1m30s`. Without `frames=all`, it picks the still that is
            showing then.
          examples:
            - 1.5
          x-unit: seconds
          x-expects: a time of 0 seconds or more, such as 2.5, 2s, 0:02 or 1m30s
          x-group: Animation
        duration:
          type: number
          minimum: 0.001
          description: Seconds to convert from `start`, or a time such as `0:02`. Only when frames is all.
          examples:
            - 3
          x-unit: seconds
          x-expects: a time of 0.001 seconds or more, such as 2.5, 2s, 0:02 or 1m30s
          x-group: Animation
          x-applies-when:
            frames:
              - all
        playback:
          x-default: forward
          type: string
          enum:
            - forward
            - reverse
            - bounce
          description: The order of the frames. `bounce` plays forward and then back, and does not repeat the first frame or the
            last. It overrules a `tag`'s own direction. Only when frames is all.
          x-group: Animation
          x-applies-when:
            frames:
              - all
        sound:
          x-default: true
          type: boolean
          description: Keep a video's own sound in its `mp4`. Only when frames is all.
          x-group: Animation
          x-applies-when:
            frames:
              - all
        tag:
          type: string
          maxLength: 255
          description: One animation of an Aseprite file, by the name of its tag. It plays in the direction that the tag states.
            Only when frames is all.
          examples:
            - walk
          x-group: Animation
          x-applies-when:
            frames:
              - all
        maxChanges:
          description: The most bytes of the screen that may change from one frame to the next, so that a movie fits its disk and
            keeps time. The worst are drawn first, and the rest in later frames. Only when frames is all.
          examples:
            - 800
          type: integer
          minimum: 1
          maximum: 9007199254740991
          x-group: Animation
          x-applies-when:
            frames:
              - all
        scale:
          x-default: 1
          description: The size of the preview, in multiples of 560×384, or of 640×400 for Super Hi-Res.
          type: integer
          minimum: 1
          maximum: 4
          x-group: Preview
        scanlines:
          x-default: false
          description: Draw the dark gaps between scan lines in the preview.
          type: boolean
          x-group: Preview
        page:
          x-default: 1
          description: "The screen page that files load into: 1 is $2000 and 2 is $4000, or for lo-res $0400 and $0800. Only when
            mode is hgr, hgr-mixed, dhgr, lores, dlores or sprite."
          type: number
          enum:
            - 1
            - 2
          x-group: Files
          x-applies-when:
            mode:
              - hgr
              - hgr-mixed
              - dhgr
              - lores
              - dlores
              - sprite
        layout:
          x-default: interleaved
          description: "`interleaved` is screen memory as it is; `linear` gives the rows in order, with no holes. Only when mode
            is hgr, hgr-mixed, dhgr, lores, dlores or sprite."
          type: string
          enum:
            - interleaved
            - linear
          x-group: Files
          x-applies-when:
            mode:
              - hgr
              - hgr-mixed
              - dhgr
              - lores
              - dlores
              - sprite
        syntax:
          x-default: ca65
          description: The assembler that `asm` files are for.
          type: string
          enum:
            - ca65
            - acme
            - merlin
          x-group: Files
        pointerTables:
          description: End a sprite's `asm` and `c` with the address of each cell and shift. A sheet has them unless told not to.
          type: boolean
          x-group: Files
        rowTable:
          x-default: false
          description: End `asm` and `c` with the address of each row of the screen.
          type: boolean
          x-group: Files
        short:
          x-default: false
          description: "Leave off the last 8 unseen bytes: 8184 bytes save a DOS sector. Only when mode is hgr, hgr-mixed, dhgr,
            lores, dlores or sprite."
          type: boolean
          x-group: Files
          x-applies-when:
            mode:
              - hgr
              - hgr-mixed
              - dhgr
              - lores
              - dlores
              - sprite
        typeSuffix:
          x-default: false
          description: Name files `NAME#062000`, so that CiderPress and Cadius set the ProDOS type and address.
          type: boolean
          x-group: Files
        slideSeconds:
          description: Seconds for which a slideshow shows each picture. Without it, it waits for a key.
          examples:
            - 10
          type: number
          minimum: 1
          maximum: 3600
          x-group: Files
    JobRequest:
      allOf:
        - type: object
          properties:
            download:
              description: Wait, and answer with this file instead of the job.
              type: string
              enum:
                - bin
                - png
                - dos
                - applesingle
                - fot
                - lz4fh
                - apf
                - asm
                - c
                - hex
                - wav
                - po
                - do
                - slideshow
                - movie
                - moviehd
                - gif
                - webp
                - mp4
                - zip
            wait:
              description: Seconds to wait for the end before answering; more than 300 counts as 300.
              examples:
                - 30
              type: number
              minimum: 0
            url:
              description: "Where to fetch the file from, instead of uploading it: an http, https or data URL."
              examples:
                - https://example.com/photo.jpg
              x-expects: an http, https or data URL
              writeOnly: true
              type: string
            overlay:
              description: "A second picture to lay over the first: its URL, or in a form the file itself."
              examples:
                - https://example.com/logo.svg
              x-expects: an http, https or data URL
              writeOnly: true
              type: string
            name:
              description: What to call the result and its files. The default is the upload's name.
              examples:
                - title
              type: string
              maxLength: 255
            webhookUrl:
              description: Where to report the end. It is never shown or logged.
              examples:
                - https://example.com/hooks/hgrd
              x-expects: an http or https URL of at most 2048 characters
              writeOnly: true
              type: string
              maxLength: 2048
            webhookFormat:
              x-default: standard
              description: "`standard` is a signed JSON event; `discord` posts the files to a channel or an interaction reply."
              type: string
              enum:
                - standard
                - discord
            metadata:
              description: Any JSON or text of your own, echoed in the job and its webhook. JSON in a request may be nested 64 levels
                deep.
              examples:
                - order: 17
              x-expects: JSON or text of at most 4096 characters
            uploadId:
              description: A file that `POST /uploads` has kept, instead of sending it again.
              type: string
              maxLength: 64
        - $ref: "#/components/schemas/ConvertOptions"
    BatchRequest:
      allOf:
        - type: object
          properties:
            download:
              description: Wait, and answer with this file instead of the batch.
              type: string
              enum:
                - zip
                - po
                - po800
                - do
                - slideshow
            wait:
              description: Seconds to wait for the end before answering; more than 300 counts as 300.
              examples:
                - 30
              type: number
              minimum: 0
            url:
              description: "Where to fetch the file from, instead of uploading it: an http, https or data URL."
              examples:
                - https://example.com/photo.jpg
              x-expects: an http, https or data URL
              writeOnly: true
              type: string
            overlay:
              description: "A second picture to lay over the first: its URL, or in a form the file itself."
              examples:
                - https://example.com/logo.svg
              x-expects: an http, https or data URL
              writeOnly: true
              type: string
            name:
              description: What to call the result and its files. The default is the upload's name.
              examples:
                - title
              type: string
              maxLength: 255
            webhookUrl:
              description: Where to report the end. It is never shown or logged.
              examples:
                - https://example.com/hooks/hgrd
              x-expects: an http or https URL of at most 2048 characters
              writeOnly: true
              type: string
              maxLength: 2048
            webhookFormat:
              x-default: standard
              description: "`standard` is a signed JSON event; `discord` posts the files to a channel or an interaction reply."
              type: string
              enum:
                - standard
                - discord
            metadata:
              description: Any JSON or text of your own, echoed in the job and its webhook. JSON in a request may be nested 64 levels
                deep.
              examples:
                - order: 17
              x-expects: JSON or text of at most 4096 characters
            include:
              x-default:
                - bin
                - png
              description: The formats that a `zip` holds for each picture, separated by commas.
              x-expects: a comma-separated list of bin, png, dos, applesingle, fot, lz4fh, apf, asm, c, hex, wav, po, do, slideshow
              minItems: 1
              type: array
              items:
                type: string
                enum:
                  - bin
                  - png
                  - dos
                  - applesingle
                  - fot
                  - lz4fh
                  - apf
                  - asm
                  - c
                  - hex
                  - wav
                  - po
                  - do
                  - slideshow
            disks:
              description: Also put the pictures in the `zip` on as many disks of this kind as they need.
              x-expects: one or more of po, po800, do, slideshow, separated by commas
              type: array
              items:
                type: string
                enum:
                  - po
                  - po800
                  - do
                  - slideshow
            frames:
              x-default: first
              type: string
              enum:
                - first
                - all
              description: "`all` converts an animation or a video as one steady animation, of up to 600 frames. In a batch it makes a
                job of each frame."
              x-group: Animation
            fps:
              anyOf:
                - type: number
                - type: string
                  pattern: ^\d+(\.\d+)?(\/\d+)?$
              description: "Resample to this many frames a second: a number or a ratio. Only when frames is all."
              examples:
                - 30000/1001
              x-expects: a number or a ratio such as 30000/1001, above 0 and at most 120
              x-group: Animation
              x-applies-when:
                frames:
                  - all
            start:
              type: number
              minimum: 0
              description: Seconds to skip, or a time such as `0:02` or `1m30s`. Without `frames=all`, it picks the still that is
                showing then.
              examples:
                - 1.5
              x-unit: seconds
              x-expects: a time of 0 seconds or more, such as 2.5, 2s, 0:02 or 1m30s
              x-group: Animation
            duration:
              type: number
              minimum: 0.001
              description: Seconds to convert from `start`, or a time such as `0:02`. Only when frames is all.
              examples:
                - 3
              x-unit: seconds
              x-expects: a time of 0.001 seconds or more, such as 2.5, 2s, 0:02 or 1m30s
              x-group: Animation
              x-applies-when:
                frames:
                  - all
            playback:
              x-default: forward
              type: string
              enum:
                - forward
                - reverse
                - bounce
              description: The order of the frames. `bounce` plays forward and then back, and does not repeat the first frame or the
                last. It overrules a `tag`'s own direction. Only when frames is all.
              x-group: Animation
              x-applies-when:
                frames:
                  - all
            sound:
              x-default: true
              type: boolean
              description: Keep a video's own sound in its `mp4`. Only when frames is all.
              x-group: Animation
              x-applies-when:
                frames:
                  - all
            tag:
              type: string
              maxLength: 255
              description: One animation of an Aseprite file, by the name of its tag. It plays in the direction that the tag states.
                Only when frames is all.
              examples:
                - walk
              x-group: Animation
              x-applies-when:
                frames:
                  - all
            nameEncoding:
              x-default: cp437
              description: The code page of names in a ZIP that are not UTF-8, such as `cp850`, `cp866` or `shift_jis`.
              type: string
              maxLength: 32
            overrides:
              description: Options for single files, as a JSON object keyed by file name or path in the ZIP.
              examples:
                - logo.png:
                    algorithm: pixel-art
              x-expects: 'a JSON object such as {"logo.png": {"algorithm": "pixel-art"}}'
              type: object
              propertyNames:
                type: string
              additionalProperties:
                type: object
                propertyNames:
                  type: string
                additionalProperties: {}
        - $ref: "#/components/schemas/ConvertOptions"
    RenderRequest:
      type: object
      properties:
        display:
          x-default: ntsc
          description: The monitor to show it on. Unless one is named, a FOT file that is marked as monochrome is shown so. Only
            when mode is hgr, hgr-mixed, dhgr, lores, dlores or sprite.
          type: string
          enum:
            - ntsc
            - applewin
            - mame
            - rgb
            - mono
            - green
            - amber
          x-group: Screen
          x-applies-when:
            mode:
              - hgr
              - hgr-mixed
              - dhgr
              - lores
              - dlores
              - sprite
        palette:
          x-default: applewin
          anyOf:
            - type: string
              enum:
                - applewin
                - ciderpress
                - virtual-ii
                - tohgr
                - munafo
            - anyOf:
                - type: string
                  maxLength: 1000
                - maxItems: 16
                  type: array
                  items:
                    type: string
                    maxLength: 1000
          description: "The colours of the RGB display, or those that pixel art is drawn in: a name, or a list of your own. Hi-res
            takes six, for black, green, violet, white, orange and blue. The other modes take sixteen, in the order of
            their lo-res numbers. Only when display is rgb, or algorithm is pixel-art."
          x-expects: one of applewin, ciderpress, virtual-ii, tohgr, munafo, or a list of six or sixteen colours such as
            000000,38cb00,c734ff,ffffff,f25e00,0da1ff
          x-group: Screen
          x-applies-when:
            display:
              - rgb
            algorithm:
              - pixel-art
        scale:
          x-default: 1
          description: The size of the preview, in multiples of 560×384, or of 640×400 for Super Hi-Res.
          type: integer
          minimum: 1
          maximum: 4
          x-group: Preview
        scanlines:
          x-default: false
          description: Draw the dark gaps between scan lines in the preview.
          type: boolean
          x-group: Preview
        url:
          description: "Where to fetch the file from, instead of uploading it: an http, https or data URL."
          examples:
            - https://example.com/photo.jpg
          x-expects: an http, https or data URL
          writeOnly: true
          type: string
    DecodeRequest:
      type: object
      properties:
        url:
          description: "Where to fetch the file from, instead of uploading it: an http, https or data URL."
          examples:
            - https://example.com/photo.jpg
          x-expects: an http, https or data URL
          writeOnly: true
          type: string
        uploadId:
          description: A file that `POST /uploads` has kept, instead of sending it again.
          type: string
          maxLength: 64
        frame:
          x-default: 0
          description: The frame or page to give, counting from 0.
          type: integer
          minimum: 0
          maximum: 9007199254740991
          x-group: Reading
        start:
          description: Instead of `frame`, the still that is showing after this many seconds.
          type: number
          minimum: 0
          examples:
            - 1.5
          x-unit: seconds
          x-expects: a time of 0 seconds or more, such as 2.5, 2s, 0:02 or 1m30s
          x-group: Animation
        tolerant:
          x-default: false
          description: Convert what is left of a truncated picture instead of refusing it.
          type: boolean
          x-group: Reading
    UploadRequest:
      type: object
      properties:
        url:
          description: "Where to fetch the file from, instead of uploading it: an http, https or data URL."
          examples:
            - https://example.com/photo.jpg
          x-expects: an http, https or data URL
          writeOnly: true
          type: string
        name:
          description: What to call the result and its files. The default is the upload's name.
          examples:
            - title
          type: string
          maxLength: 255
    Batch:
      type: object
      properties:
        id:
          type: string
          description: Unguessable.
        url:
          type: string
          format: uri
          description: Where to poll.
        eventsUrl:
          type: string
          format: uri
          description: Its server-sent events. The link needs no API key, so an `EventSource` can follow it.
        status:
          type: string
          enum:
            - queued
            - running
            - succeeded
            - failed
            - cancelled
          description: "A finished batch has `succeeded` if any picture has: see `counts`."
        progress:
          type: number
          minimum: 0
          maximum: 1
        name:
          type: string
          description: "The upload's name, as it was sent: show it only as text."
        createdAt:
          type: string
          format: date-time
        finishedAt:
          type: string
          format: date-time
        expiresAt:
          type: string
          format: date-time
          description: When it and its files are erased. The time to keep them starts again at the end.
        metadata:
          description: What was sent as `metadata`.
        webhook:
          $ref: "#/components/schemas/Delivery"
        counts:
          type: object
          properties:
            queued:
              type: integer
              minimum: 0
              maximum: 9007199254740991
            running:
              type: integer
              minimum: 0
              maximum: 9007199254740991
            succeeded:
              type: integer
              minimum: 0
              maximum: 9007199254740991
            failed:
              type: integer
              minimum: 0
              maximum: 9007199254740991
            cancelled:
              type: integer
              minimum: 0
              maximum: 9007199254740991
          required:
            - queued
            - running
            - succeeded
            - failed
            - cancelled
          description: How many jobs have each status.
        jobs:
          type: array
          items:
            $ref: "#/components/schemas/Job"
        skipped:
          description: The names of the first 100 files that are not pictures. Absent if there are none.
          type: array
          items:
            type: string
        skippedCount:
          description: How many files were skipped in all.
          type: integer
          minimum: 0
          maximum: 9007199254740991
        files:
          type: object
          propertyNames:
            type: string
            enum:
              - zip
              - po
              - po800
              - do
              - slideshow
          additionalProperties:
            type: string
            format: uri
          description: Links to the ZIP and the disks, once the batch has ended.
      required:
        - id
        - url
        - eventsUrl
        - status
        - progress
        - name
        - createdAt
        - expiresAt
        - counts
        - jobs
        - files
      description: Many conversions, followed as one.
    Delivery:
      type: object
      properties:
        status:
          type: string
          enum:
            - pending
            - delivered
            - failed
          description: "`failed` means that hgrd has stopped trying."
        attempts:
          type: integer
          minimum: 0
          maximum: 9007199254740991
        lastError:
          description: Why the last attempt failed.
          type: string
        nextAttemptAt:
          type: string
          format: date-time
      required:
        - status
        - attempts
      description: The state of the webhook, if one was asked for.
    Job:
      type: object
      properties:
        id:
          type: string
          description: Unguessable.
        url:
          type: string
          format: uri
          description: Where to poll.
        eventsUrl:
          type: string
          format: uri
          description: Its server-sent events. The link needs no API key, so an `EventSource` can follow it.
        status:
          type: string
          enum:
            - queued
            - running
            - succeeded
            - failed
            - cancelled
        progress:
          type: number
          minimum: 0
          maximum: 1
        name:
          type: string
          description: "The upload's name, as it was sent: show it only as text."
        createdAt:
          type: string
          format: date-time
        finishedAt:
          type: string
          format: date-time
        expiresAt:
          type: string
          format: date-time
          description: When it and its files are erased. The time to keep them starts again at the end.
        metadata:
          description: What was sent as `metadata`.
        webhook:
          $ref: "#/components/schemas/Delivery"
        batchId:
          type: string
        options:
          $ref: "#/components/schemas/EffectiveOptions"
        result:
          description: Present once the job has succeeded.
          type: object
          properties:
            files:
              type: object
              properties:
                bin:
                  type: string
                  format: uri
                png:
                  type: string
                  format: uri
              required:
                - bin
                - png
              additionalProperties:
                type: string
                format: uri
              description: "A link for each of these formats that can hold the result: bin, png, dos, applesingle, fot, lz4fh, apf,
                asm, c, hex, wav, po, do, slideshow, movie, moviehd, gif, webp, mp4, zip."
            animation:
              type: object
              properties:
                frames:
                  type: integer
                  minimum: 0
                  maximum: 9007199254740991
                durationMs:
                  type: number
                  description: The length of one loop.
                delaysMs:
                  type: array
                  items:
                    type: number
                  description: How long each frame is shown.
              required:
                - frames
                - durationMs
                - delaysMs
              description: Present with `frames=all`.
            warnings:
              type: array
              items:
                type: object
                properties:
                  code:
                    type: string
                  message:
                    type: string
                  remedies:
                    description: Present if other options would cure it. Any one of them is enough.
                    type: array
                    items:
                      $ref: "#/components/schemas/Remedy"
                required:
                  - code
                  - message
            timings:
              type: object
              properties:
                decodeMs:
                  type: number
                  description: Decoding, framing and adjusting.
                ditherMs:
                  type: number
                previewMs:
                  type: number
                  description: "0 when the preview is left until it is asked for: in a batch, or with `download`."
              required:
                - decodeMs
                - ditherMs
                - previewMs
          required:
            - files
            - warnings
            - timings
        error:
          $ref: "#/components/schemas/Problem"
      required:
        - id
        - url
        - eventsUrl
        - status
        - progress
        - name
        - createdAt
        - expiresAt
        - options
      description: The conversion of one picture or animation.
    EffectiveOptions:
      type: object
      properties:
        mode:
          default: hgr
          description: The kind of screen to make, or a sprite.
          x-summaries:
            hgr: "Hi-res: 280×192 in six colours"
            hgr-mixed: The top 160 rows of hi-res, above four lines of text
            dhgr: "Double hi-res: 560×192 dots in 16 colours"
            lores: "Lo-res: 40×48 blocks in 16 colours"
            dlores: "Double lo-res: 80×48 blocks in 16 colours"
            shr: "Super Hi-Res for the IIGS: 320×200, with 16 palettes of 16 colours"
            shr3200: Super Hi-Res with a palette for every row, for a 3,200-colour viewer
            sprite: A small hi-res picture and its mask
          type: string
          enum:
            - hgr
            - hgr-mixed
            - dhgr
            - lores
            - dlores
            - shr
            - shr3200
            - sprite
        display:
          default: ntsc
          description: The monitor that the search aims at and the preview shows.
          x-summaries:
            ntsc: A composite colour monitor, as OpenEmulator draws it
            applewin: AppleWin's Color TV
            mame: MAME's colour monitor
            rgb: "An RGB card: crisp pixels in flat colours"
            mono: A monochrome monitor with white phosphor
            green: A monochrome monitor with green phosphor
            amber: A monochrome monitor with amber phosphor
          type: string
          enum:
            - ntsc
            - applewin
            - mame
            - rgb
            - mono
            - green
            - amber
        palette:
          x-default: applewin
          anyOf:
            - type: string
              enum:
                - applewin
                - ciderpress
                - virtual-ii
                - tohgr
                - munafo
            - type: string
              pattern: ^#[0-9a-f]{6}(,#[0-9a-f]{6})+$
          description: "The colours of the RGB display, or those that pixel art is drawn in: a name, or a list of your own. Hi-res
            takes six, for black, green, violet, white, orange and blue. The other modes take sixteen, in the order of
            their lo-res numbers."
          x-expects: one of applewin, ciderpress, virtual-ii, tohgr, munafo, or a list of six or sixteen colours such as
            000000,38cb00,c734ff,ffffff,f25e00,0da1ff
        algorithm:
          default: viterbi
          description: The dithering method.
          x-summaries:
            viterbi: Searches each whole row for the bytes that look best, in a style for photos or for graphics.
            structure-aware: Viterbi's faithful style, with calmer smooth areas and harder edges.
            greedy: Picks the best value for each byte from left to right, and diffuses the error.
            hybrid: Greedy, then each byte of the row is chosen again now that its right neighbours are known.
            viterbi-byte: A greedy row as a guide, then a beam search over whole bytes that leaves it only for a real gain.
            nearest-neighbor: "The closest pattern that the display can show, with no diffusion: a bold, striped poster look."
            two-pass: Nearest-neighbor, then a diffusing pass that takes its bytes as the neighbours still to come.
            buckels: Dithers each row in both palettes, gives each byte the one that erred less, and dithers it again.
            ordered: "A Bayer matrix: an even, printed look that packs well."
            threshold: "Lights every pixel that is at least as bright as the threshold: for line art and stencils."
            pixel-art: Turns art drawn in the mode's own colours, or an emulator's screenshot, into exactly the bytes that it shows.
          type: string
          enum:
            - viterbi
            - structure-aware
            - greedy
            - hybrid
            - viterbi-byte
            - nearest-neighbor
            - two-pass
            - buckels
            - ordered
            - threshold
            - pixel-art
        style:
          type: string
          enum:
            - auto
            - photo
            - graphic
            - faithful
          description: The look to aim for. For `auto`, a finished job reports the one that was chosen.
          x-default: auto
          x-summaries:
            auto: Chooses photo or graphic by looking at the picture
            photo: Crisp and calm, and made to hold up on other monitors too
            graphic: Solid outlines, legible letters and even fills, for logos, cartoons and screenshots
            faithful: The closest colours from across the room, on the named display alone
        tone:
          type: string
          enum:
            - auto
            - none
          description: "`auto` opens up a dark picture until it reads, and leaves a well-lit one alone. Only the `photo` style is
            toned."
          x-default: auto
        detail:
          type: number
          minimum: 0
          maximum: 3
          description: "How far small features are lifted out of the grain: 0 not at all. `faithful` starts from 0."
          x-default: 1
        quality:
          type: string
          enum:
            - fast
            - balanced
            - best
          description: Trades time for a closer picture.
        strength:
          type: number
          minimum: 0
          maximum: 1
          description: How much of the error is diffused. Lower is calmer but less exact.
        beamWidth:
          type: integer
          minimum: 1
          maximum: 256
          description: How many paths the search keeps, rounded up to a number that works. The job reports the number used.
        kernel:
          anyOf:
            - type: string
              enum:
                - floyd-steinberg
                - atkinson
                - burkes
                - jarvis
                - stucki
                - sierra
                - sierra-2
                - sierra-lite
                - buckels
                - row
                - column
                - 2d
                - none
            - minItems: 1
              maxItems: 32
              type: array
              items:
                type: object
                properties:
                  dx:
                    type: integer
                    minimum: -8
                    maximum: 8
                  dy:
                    type: integer
                    minimum: 0
                    maximum: 4
                  weight:
                    type: number
                    exclusiveMinimum: 0
                    maximum: 1000000
                required:
                  - dx
                  - dy
                  - weight
          description: "Where the error goes: a named kernel, or a JSON list of `{dx, dy, weight}`. Weights that sum to more than
            1 are scaled to 1."
          x-expects: one of floyd-steinberg, atkinson, burkes, jarvis, stucki, sierra, sierra-2, sierra-lite, buckels, row,
            column, 2d, none, or a list of up to 32 {dx, dy, weight} with dx -8 to 8, dy 0 to 4 and weight above 0, each
            pointing right or down
        matrixSize:
          type: integer
          minimum: 2
          maximum: 16
          description: The side of the Bayer matrix.
        threshold:
          type: number
          minimum: 0
          maximum: 255
          description: The brightness from which a pixel is lit.
        width:
          type: integer
          minimum: 1
          maximum: 280
          description: The width of the sprite or of each cell, in HGR pixels. Required, unless a sheet's cells are their final
            size.
        height:
          type: integer
          minimum: 1
          maximum: 192
          description: The height of the sprite or of each cell, in rows. Required as `width` is.
        column:
          type: string
          enum:
            - even
            - odd
            - both
          description: Whether the sprite is drawn at even or odd byte columns. `both` makes a set for each.
          x-default: even
        preshift:
          type: boolean
          description: Make all seven shifts within a byte.
          x-default: false
        mask:
          type: boolean
          description: Follow each picture with its mask. Tiles and fonts need none.
          x-default: true
        sheet:
          type: string
          description: Cut the picture into `COLUMNSxROWS` cells, or take the `frames` of an animation as the cells.
          examples:
            - 4x2
        cell:
          type: string
          pattern: ^([1-9]\d{0,3})x([1-9]\d{0,3})$
          description: "Cut the picture into cells of `WIDTHxHEIGHT` of its own pixels: as many as fit, or as `sheet` says."
          examples:
            - 16x16
        margin:
          type: integer
          minimum: 0
          maximum: 4096
          description: Pixels to skip above a sheet's grid and to its left.
          x-default: 0
        spacing:
          type: integer
          minimum: 0
          maximum: 4096
          description: Pixels to skip between a sheet's cells.
          x-default: 0
        fit:
          default: contain
          description: "`contain` adds black bars, `cover` crops, `fill` stretches, and `none` maps each pixel to one screen pixel."
          type: string
          enum:
            - contain
            - cover
            - fill
            - none
        position:
          default: center
          description: Where the picture sits, or which part a crop keeps. `attention` looks for the subject.
          type: string
          enum:
            - center
            - top
            - right
            - bottom
            - left
            - top-left
            - top-right
            - bottom-left
            - bottom-right
            - attention
        crop:
          description: The part to use, as `left,top,width,height` in pixels of the upright picture.
          examples:
            - 10,20,280,192
          type: string
          pattern: ^\d{1,9},\d{1,9},[1-9]\d{0,8},[1-9]\d{0,8}$
        rotate:
          default: 0
          description: Degrees clockwise, after `crop`. -90 is taken as 270.
          x-period: 360
          type: number
          enum:
            - 0
            - 90
            - 180
            - 270
        flip:
          default: none
          description: Mirror it, after `rotate`.
          type: string
          enum:
            - none
            - horizontal
            - vertical
            - both
        resample:
          default: smooth
          description: "`nearest` keeps hard pixel edges."
          type: string
          enum:
            - smooth
            - nearest
        aspect:
          default: square
          description: "The shape of the screen: square pixels as emulators show, or a 4:3 monitor."
          type: string
          enum:
            - square
            - 4:3
        pixelAspect:
          description: "The shape of the picture's pixels, in HGR pixels: `2:1` for art at 140×192, and `1:2` for 560×192."
          examples:
            - 2:1
          type: string
          pattern: ^[1-9]\d?:[1-9]\d?$
        exposure:
          default: 0
          description: Stops of light to add.
          type: number
          minimum: -5
          maximum: 5
        brightness:
          default: 1
          description: "Multiplies every sRGB value: 0 is black."
          type: number
          minimum: 0
          maximum: 4
        contrast:
          default: 1
          description: Multiplies the distance from mid-grey.
          type: number
          minimum: 0
          maximum: 4
        gamma:
          default: 1
          description: Above 1 lightens the mid-tones; below 1 darkens them.
          type: number
          minimum: 0.1
          maximum: 5
        saturation:
          default: 1
          description: "Multiplies colourfulness: 0 is grey."
          type: number
          minimum: 0
          maximum: 4
        hue:
          default: 0
          description: Degrees to turn every hue.
          type: number
          minimum: -360
          maximum: 360
        sharpen:
          default: 0
          description: "How strongly to sharpen edges: 1 doubles the finest detail."
          type: number
          minimum: 0
          maximum: 10
        blur:
          default: 0
          description: The radius (sigma) of a blur, in screen pixels.
          type: number
          minimum: 0
          maximum: 20
        normalize:
          default: false
          description: Stretch the tones to run from black to white.
          type: boolean
        grayscale:
          default: false
          description: Remove all colour.
          type: boolean
        sepia:
          default: false
          description: Tint it like an old photograph.
          type: boolean
        invert:
          default: false
          description: Make a negative.
          type: boolean
        caption:
          description: Text to set on the finished screen, white on black. It wraps, and a line break starts a new line.
          examples:
            - Hello, world
          type: string
          maxLength: 500
        captionPosition:
          description: Where the caption goes. `split` puts its first line at the top and the rest at the bottom.
          x-default: bottom
          type: string
          enum:
            - top
            - center
            - bottom
            - split
        pixelSort:
          default: none
          description: Sort runs of pixels in this direction, which smears the picture into streaks.
          type: string
          enum:
            - none
            - horizontal
            - vertical
            - diagonal
        pixelSortBy:
          description: What puts the pixels of a run in order.
          x-default: lightness
          type: string
          enum:
            - lightness
            - hue
            - saturation
        pixelSortRuns:
          description: Whether runs end at the picture's edges, which keeps its outlines, or at random lengths.
          x-default: edges
          type: string
          enum:
            - edges
            - random
        pixelSortSeed:
          description: Chooses the random lengths.
          x-default: 0
          type: integer
          minimum: 0
          maximum: 4294967295
        overlayFit:
          type: string
          enum:
            - contain
            - cover
            - fill
            - none
          description: As `fit`, for the overlay.
          x-default: contain
        overlayPosition:
          type: string
          enum:
            - center
            - top
            - right
            - bottom
            - left
            - top-left
            - top-right
            - bottom-left
            - bottom-right
          description: Where the overlay sits.
          x-default: center
        overlaySize:
          type: integer
          minimum: 1
          maximum: 100
          description: The box that the overlay is fitted to, as a percentage of the screen's width and height.
          x-default: 100
        frame:
          description: Which frame of an animation or page of a document, counting from 0. Unless it is given, a blank opening is
            skipped.
          x-default: 0
          type: integer
          minimum: 0
          maximum: 9007199254740991
        tolerant:
          default: false
          description: Convert what is left of a truncated picture instead of refusing it.
          type: boolean
        background:
          default: auto
          description: The colour behind transparent parts. `auto` is black, or white if black would hide part of the picture.
          examples:
            - "#ffffff"
          type: string
        transparent:
          description: "A colour key: pixels of exactly this colour are transparent."
          examples:
            - "#ff00ff"
          type: string
        frames:
          type: string
          enum:
            - first
            - all
          description: "`all` converts an animation or a video as one steady animation, of up to 600 frames. In a batch it makes a
            job of each frame."
          x-default: first
        fps:
          anyOf:
            - type: number
            - type: string
              pattern: ^\d+(\.\d+)?(\/\d+)?$
          description: "Resample to this many frames a second: a number or a ratio."
          examples:
            - 30000/1001
          x-expects: a number or a ratio such as 30000/1001, above 0 and at most 120
        start:
          type: number
          minimum: 0
          description: Seconds to skip, or a time such as `0:02` or `1m30s`. Without `frames=all`, it picks the still that is
            showing then.
          examples:
            - 1.5
          x-unit: seconds
          x-expects: a time of 0 seconds or more, such as 2.5, 2s, 0:02 or 1m30s
        duration:
          type: number
          minimum: 0.001
          description: Seconds to convert from `start`, or a time such as `0:02`.
          examples:
            - 3
          x-unit: seconds
          x-expects: a time of 0.001 seconds or more, such as 2.5, 2s, 0:02 or 1m30s
        playback:
          type: string
          enum:
            - forward
            - reverse
            - bounce
          description: The order of the frames. `bounce` plays forward and then back, and does not repeat the first frame or the
            last. It overrules a `tag`'s own direction.
          x-default: forward
        sound:
          type: boolean
          description: Keep a video's own sound in its `mp4`.
          x-default: true
        tag:
          type: string
          maxLength: 255
          description: One animation of an Aseprite file, by the name of its tag. It plays in the direction that the tag states.
          examples:
            - walk
        maxChanges:
          description: The most bytes of the screen that may change from one frame to the next, so that a movie fits its disk and
            keeps time. The worst are drawn first, and the rest in later frames.
          examples:
            - 800
          type: integer
          minimum: 1
          maximum: 9007199254740991
        scale:
          default: 1
          description: The size of the preview, in multiples of 560×384, or of 640×400 for Super Hi-Res.
          type: integer
          minimum: 1
          maximum: 4
        scanlines:
          default: false
          description: Draw the dark gaps between scan lines in the preview.
          type: boolean
        page:
          default: 1
          description: "The screen page that files load into: 1 is $2000 and 2 is $4000, or for lo-res $0400 and $0800."
          type: number
          enum:
            - 1
            - 2
        layout:
          default: interleaved
          description: "`interleaved` is screen memory as it is; `linear` gives the rows in order, with no holes."
          type: string
          enum:
            - interleaved
            - linear
        syntax:
          default: ca65
          description: The assembler that `asm` files are for.
          type: string
          enum:
            - ca65
            - acme
            - merlin
        pointerTables:
          description: End a sprite's `asm` and `c` with the address of each cell and shift. A sheet has them unless told not to.
          type: boolean
        rowTable:
          default: false
          description: End `asm` and `c` with the address of each row of the screen.
          type: boolean
        short:
          default: false
          description: "Leave off the last 8 unseen bytes: 8184 bytes save a DOS sector."
          type: boolean
        typeSuffix:
          default: false
          description: Name files `NAME#062000`, so that CiderPress and Cadius set the ProDOS type and address.
          type: boolean
        slideSeconds:
          description: Seconds for which a slideshow shows each picture. Without it, it waits for a key.
          examples:
            - 10
          type: number
          minimum: 1
          maximum: 3600
      required:
        - mode
        - display
        - algorithm
        - fit
        - position
        - rotate
        - flip
        - resample
        - aspect
        - exposure
        - brightness
        - contrast
        - gamma
        - saturation
        - hue
        - sharpen
        - blur
        - normalize
        - grayscale
        - sepia
        - invert
        - pixelSort
        - tolerant
        - background
        - scale
        - scanlines
        - page
        - layout
        - syntax
        - rowTable
        - short
        - typeSuffix
      description: Every option that had an effect.
    Remedy:
      type: object
      properties:
        label:
          type: string
          description: Short enough for a button.
        options:
          type: object
          propertyNames:
            type: string
          additionalProperties:
            type:
              - string
              - number
              - boolean
              - "null"
          description: To set on top of the options that were sent. `null` leaves one out.
      required:
        - label
        - options
      description: "A cure: the same request again, with some options changed."
    Problem:
      type: object
      properties:
        type:
          type: string
          description: A URI that stands for the code.
        title:
          type: string
        status:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: The HTTP status.
        code:
          type: string
          enum:
            - invalid-option
            - invalid-request
            - missing-image
            - empty-file
            - address-not-allowed
            - unauthorized
            - not-found
            - upload-timeout
            - not-ready
            - cancelled
            - idempotency-conflict
            - file-too-large
            - batch-too-large
            - result-too-large
            - not-a-picture
            - screen-file
            - not-a-screen
            - unsupported-picture
            - video-unavailable
            - expectation-failed
            - too-complex
            - damaged-picture
            - damaged-archive
            - too-many-pixels
            - download-failed
            - format-unavailable
            - disk-full
            - conversion-timeout
            - conversion-crashed
            - rate-limited
            - share-used
            - headers-too-large
            - internal-error
            - queue-full
            - unavailable
          description: "Stable: branch on this."
        detail:
          type: string
          description: The cause and the remedy, fit to show to a person as plain text.
        errors:
          description: The bad fields, up to 64, when options are at fault.
          type: array
          items:
            type: object
            properties:
              field:
                type: string
              message:
                type: string
            required:
              - field
              - message
        remedies:
          description: Present if other options would cure it. Any one of them is enough.
          type: array
          items:
            $ref: "#/components/schemas/Remedy"
      required:
        - type
        - title
        - status
        - code
        - detail
      description: An error, as RFC 9457 defines it.
    Upload:
      type: object
      properties:
        id:
          type: string
          description: Send it as `uploadId`.
        name:
          type: string
          description: "The upload's name, as it was sent: show it only as text."
        size:
          type: integer
          minimum: 0
          maximum: 9007199254740991
          description: In bytes.
        expiresAt:
          type: string
          format: date-time
      required:
        - id
        - name
        - size
        - expiresAt
      description: A file that is kept for a while, to be converted many times.
