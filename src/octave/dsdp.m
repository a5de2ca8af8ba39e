function varargout = dsdp(varargin)
% DSDP  Solve a semidefinite program by dual scaling.
%
%   [STAT, y, X] = dsdp(A, C, b)
%   [STAT, y, X] = dsdp(A, C, b, OPTIONS, y0)
%
% "help dsdp4" describes the arguments and the results.

  [varargout{1:max(nargout, 1)}] = dsdp4(varargin{:});
end
