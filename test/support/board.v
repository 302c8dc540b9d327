// The digital half of the report's board: the same circuit as digital-board.ts, written the way Verilog is.
`timescale 1ns / 1ns

module controller (
    input clka,
    output [7:0] a,
    output reg str = 0,
    output rinz,
    output exr,
    output reg rowinv = 1,
    output reg slot = 0
);
  // Two bits of field, four of row and four of column.
  reg [9:0] count = 0;
  assign a = count[7:0];
  assign rinz = count[7:4] == 0;
  assign exr = count[9];

  always @(negedge clka) if ($time > 0 && count[3:0] == 15) str <= 1;
  always @(posedge clka)
    if ($time > 0) begin
      count <= count + 1;
      if (str) begin
        str <= 0;
        slot <= count[8];
        rowinv <= ~(count[8] ^ count[9]);
      end
    end
endmodule

module column_driver (
    input xscl,
    input lp,
    input [3:0] d,
    output reg [63:0] seg = ~64'b0
);
  // The first nibble ends at SEG0 to SEG3, D3 leading. With FR high the outputs are inverted.
  reg [63:0] register = 0;
  always @(negedge xscl) if ($time > 0) register <= {d[0], d[1], d[2], d[3], register[63:4]};
  always @(negedge lp) if ($time > 0) seg <= ~register;
endmodule

module row_driver (
    input yscl,
    input di,
    input fr,
    output [15:0] com
);
  reg [63:0] register = 0;
  // The controller moves DI at the same instant as YSCL, and the earlier level is the one that counts.
  reg held;
  always @(posedge yscl) held <= di;
  always @(negedge yscl) if ($time > 0) register <= {register[62:0], held};
  assign com = fr ? register[15:0] : 16'b0;
endmodule

module board;
  parameter HALF = 19531;
  parameter DURATION = 1000000;

  reg xscl = 1;
  always #HALF xscl = ~xscl;

  wire [7:0] a;
  wire lp, rinz, exr, rowinv, slot;
  wire [63:0] seg;
  wire [15:0] com;
  reg [7:0] rom[0:255];
  reg [2:0] code;
  reg [2:0] d;

  controller control (xscl, a, lp, rinz, exr, rowinv, slot);
  always @(a) code <= #250 rom[a][2:0];
  always @(code, exr) d <= #10 code ^ {3{exr}};
  column_driver columns (xscl, lp, {1'b0, d}, seg);
  row_driver rows (lp, rinz, rowinv, com);

  initial begin
    $readmemh("rom.mem", rom);
    code = rom[0][2:0];
    d = code;
    $dumpfile("board.vcd");
    $dumpvars(0, xscl, a, lp, rinz, exr, rowinv, slot, code, d, seg, com);
    #DURATION $finish;
  end
endmodule
